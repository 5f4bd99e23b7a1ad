// The scalar of the dense kernels. This file has the build compile the folder for both precisions.
export { BYTES, get, LANES, minus, plus, put, real, splat } from '../../dense/support/real';
