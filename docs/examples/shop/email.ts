import type { TemplateBuilder } from "html-splicer";
import { type Email, renderEmail } from "html-splicer/email";
import type { Order } from "./orders.js";

/** The confirmation of an order, in the builder's language. With `from` and `to`, it is a message for Nodemailer. */
export function orderEmail(builder: TemplateBuilder, order: Order): Email {
  return renderEmail(builder, "email/order", { data: { order }, subject: true, text: true, inlineCSS: true });
}
