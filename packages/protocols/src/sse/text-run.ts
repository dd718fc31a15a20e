/** Whole events that do nothing but add to one block of text. */
export interface TextRun {
  index: number;
  text: string;
}
