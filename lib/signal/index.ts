/**
 * Fourier transforms, convolution and correlation.
 *
 * @module cofactor/signal
 */
import '../entries/full.js';
export { convolve, convolve2d, correlate, correlate2d, type ConvolveOptions } from './convolve.js';
export { fft, fft2, ifft, ifft2, irfft, rfft, type Along, type Signal } from './fft.js';
