// Stands for a service elsewhere, which is slow to answer.
import { setTimeout } from "node:timers/promises";

/** A review, in the language that it was written in. */
export interface Review {
  readonly productId: string;
  readonly stars: number;
  readonly date: string;
  readonly language: string;
  /** HTML as the customer sent it. The template sanitises it. */
  readonly text: string;
}

/** Asks for the reviews of a product. */
export type FindReviews = (productId: string) => Promise<readonly Review[]>;

const SAMPLES: readonly Review[] = [
  { productId: "1", stars: 5, date: "2026-05-01", language: "en", text: "A sample review: <b>bright</b> and clean." },
  { productId: "1", stars: 4, date: "2026-03-14", language: "de", text: "Ein Beispiel: auch kalt sehr gut." },
  {
    productId: "2",
    stars: 1,
    date: "2026-02-09",
    language: "en",
    text: "A sample review: <em>too</em> strong for me.",
  },
];

/** The sample reviews, late enough to see that the rest of the page comes first. */
export const findSampleReviews: FindReviews = async (productId) => {
  await setTimeout(600);
  return SAMPLES.filter((review) => review.productId === productId);
};
