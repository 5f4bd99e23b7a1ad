// What the page and its two workers say to one another.

export interface Pixels {
  width: number;
  /** Red, green, blue and opacity, row by row. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** The values that the ends of a picture's colours, or of a plot's axis, stand for. */
export interface Extent {
  low: string;
  high: string;
}

/** How the coefficients of a matrix are drawn when they are too many to read. */
export type Drawing =
  | { kind: 'heat'; pixels: Pixels; legend: Pixels; extent: Extent }
  | { kind: 'pattern'; pixels: Pixels }
  | { kind: 'plot'; heights: number[]; extent: Extent };

/** A value as the page shows it. It holds text, numbers and pixels, and never markup. */
export type Shown =
  | { kind: 'text' | 'error'; text: string }
  | { kind: 'matrix'; type: string; cells: string[][]; drawing?: Drawing }
  | { kind: 'picture'; pixels: Pixels }
  | { kind: 'group'; type: string; parts: [label: string, part: Shown][] };

/** One frame of the stage, which takes the place of the last. */
export type Frame = { caption: string } & (
  { kind: 'lines'; points: number[][]; edges: number[][] } | { kind: 'pixels'; pixels: Pixels }
);

export interface Slider {
  label: string;
  min: number;
  max: number;
  step: number;
  value: number;
}

export type FromRunner =
  | { kind: 'show'; label: string; shown: Shown }
  | { kind: 'frame'; frame: Frame }
  | { kind: 'slider'; id: number; slider: Slider }
  | { kind: 'done'; milliseconds: number; failed: boolean };

export type ToRunner =
  | { kind: 'run'; code: string }
  | { kind: 'drawn'; pointer: typeof pointer }
  | { kind: 'slid'; id: number; value: number };

export interface Span {
  from: number;
  to: number;
  message: string;
}

/** What the checker answers, by the name of the question. Each is asked about some code, at a position. */
export interface Answers {
  faults: Span[];
  hover: Span | undefined;
  completions: { label: string; type: string }[];
  javascript: string;
}

export interface Question {
  id: number;
  name: keyof Answers;
  code: string;
  at: number;
}
