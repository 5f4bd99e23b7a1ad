// The build compiles the folder twice: as it stands, and with f32 here.
export type real = f64;

export const BYTES: i32 = sizeof<real>();
export const LANES: i32 = 16 / sizeof<real>();

/** Up to this order, single numbers are faster than vectors, whose loads must wait for the stores just before them. */
export const SHORT: i32 = 9;

/** Where this instance packs its operands. Instances that share a memory each have their own. */
export let scratch: i32 = 1024;

export function moveScratch(address: i32): void {
  scratch = address;
}

export function get(address: i32): real {
  return load<real>(address);
}

export function put(address: i32, value: real): void {
  store<real>(address, value);
}

export function splat(value: real): v128 {
  return v128.splat<real>(value);
}

/** sum + a·b, rounded twice: a fused one would give other bits on other machines. */
export function plus(sum: v128, a: v128, b: v128): v128 {
  return v128.add<real>(sum, v128.mul<real>(a, b));
}

/** sum − a·b. */
export function minus(sum: v128, a: v128, b: v128): v128 {
  return v128.sub<real>(sum, v128.mul<real>(a, b));
}

/** The sum of the lanes. */
export function total(v: v128): real {
  if (LANES === 2) return <real>(f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1));
  const low = f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1);
  return <real>(low + (f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3)));
}
