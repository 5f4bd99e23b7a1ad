/**
 * Assertions for tests of your own, in any test runner.
 *
 * @module cofactor/testing
 */
import '../entries/full.js';

export { ApproxError, assertApprox, type ApproxOptions, type Expected } from './assert-approx.js';
