/** A real matrix, with a pixel for each coefficient; or three of one size, for red, green and blue. */
type Channels =
  | import('cofactor').Operand<import('cofactor').RealScalar>
  | readonly import('cofactor').Operand<import('cofactor').RealScalar>[];

/** Shows anything: a matrix as numbers or a heat map, a sparse one as its pattern, a decomposition as its factors. */
declare function show(value: unknown, label?: string): void;

/** Shows a matrix as a grey picture, or three as a colour one: 0 is dark, and 1 bright. */
declare function picture(image: Channels, label?: string): void;

/** Fills the stage with a matrix, from cold at 0 to hot at 1, or with three as a colour picture, and waits for the next frame. */
declare function paint(image: Channels, caption?: string): Promise<void>;

/** Draws 2×N points on the stage, which spans −1 to 1, with lines between the pairs in `edges`, and waits for the next frame. */
declare function draw(
  points: import('cofactor').Operand<import('cofactor').RealScalar>,
  edges: readonly (readonly number[])[],
  caption?: string,
): Promise<void>;

/** Where the pointer was over the stage at the last frame: −1 to 1, with y upwards. */
declare const pointer: { x: number; y: number; inside: boolean };

/** Shows a slider, and gives its value at first and after each move: `for await (const value of slider(…))`. */
declare function slider(
  label: string,
  range: { min: number; max: number; step?: number; value?: number },
): AsyncIterable<number>;
