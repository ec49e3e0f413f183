// The errors for data that an attribute's guard does not let through.

import { variableError } from "../errors/errors.js";
import type { Subject } from "../model/site.js";
import type { Misfit } from "./frameworks.js";

const ADVICE: Readonly<Record<Misfit, string>> = {
  key: "A piece can only be the value of a key, as in timeout:{ms}.",
  name: "It is part of a name there, so it may hold only letters, digits, _ and $. For any other key, write form[{key}].",
};

/** The error for data in an attribute that the browser runs. */
export function codeRefusal(attribute: string, subject: Subject): Error {
  return unsafeIn(attribute, subject, "Put the data in a data-* attribute, or wrap code of your own in trusted().");
}

/** The error for a piece that does not fit its place in a framework's attribute. */
export function pieceRefusal(attribute: string, misfit: Misfit, subject: Subject): Error {
  return unsafeIn(attribute, subject, ADVICE[misfit]);
}

/** The error for text as the whole of an attribute that a framework runs. */
export function textRefusal(attribute: string, subject: Subject): Error {
  const advice = `For a string, write "{${subject.name} | json}". For code of your own, use trusted(). If no framework runs ${attribute} on this site, list it in the builder's plainAttributes.`;
  return variableError(
    "unsafe-value",
    `"${subject.name}" is text, which a framework would run as the ${attribute} attribute. ${advice}`,
    subject,
  );
}

function unsafeIn(attribute: string, subject: Subject, advice: string): Error {
  const reason = `"${subject.name}" cannot be written safely in the ${attribute} attribute. ${advice}`;
  return variableError("unsafe-value", reason, subject);
}
