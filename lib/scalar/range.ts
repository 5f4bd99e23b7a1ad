// Landmarks in the range of doubles, by which arithmetic keeps clear of its ends.

/** Above this, whatever underflow took from the terms of a number is far below its last digit. */
export const NEAR_UNDERFLOW = 1e-290;

/** As far from 1 the other way. A sum of squares between the two can be trusted as it is. */
export const NEAR_OVERFLOW = 1e290;

/** 2^600, which takes subnormal numbers exactly to where even their squares have all their digits. */
export const LIFT = 4.149515568880993e180;

/** The exponent of the least normal double. */
export const LEAST_EXPONENT = -1022;

/** A larger scaling goes in steps of this exponent, so that each factor is a normal double. */
export const EXPONENT_STEP = 1000;
