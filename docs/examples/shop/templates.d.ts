// Written by html-splicer types. Edit the templates, not this file.
import type { Value } from "html-splicer";

type Nested1 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children?: (Iterable<Nested1 | null> & object) | null | false | 0 | "" | undefined;
};

type Nested2 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children?: (Iterable<Nested2 | null> & object) | null | false | 0 | "" | undefined;
};

type Nested3 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children?: (Iterable<Nested3 | null> & object) | null | false | 0 | "" | undefined;
};

type Nested4 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children?: (Iterable<Nested4 | null> & object) | null | false | 0 | "" | undefined;
};

declare module "html-splicer" {
  interface Templates {
    about: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly hours: (Iterable<{
          readonly names: NonNullable<unknown> | null;
          readonly opens: Value;
          readonly closes: Value;
        }> & object) | null;
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly hours: (Iterable<{
              readonly names: NonNullable<unknown> | null;
              readonly opens: Value;
              readonly closes: Value;
            }> & object) | null;
            readonly language?: unknown;
          };
        };
      };
      globals: never;
    };
    cart: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
          readonly total?: Value | undefined;
        };
        readonly otherLanguage?: Value | undefined;
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly cart?: {
              readonly count?: Value | undefined;
              readonly total?: Value | undefined;
            } | null | undefined;
          };
        };
        row: {
          data: {
            readonly product: {
              readonly name: Value;
              readonly id: Value;
              readonly stock: NonNullable<unknown> | null;
            };
            readonly quantity: Value;
            readonly sum: Value;
          };
        };
        total: {
          data: {
            readonly cart?: {
              readonly count?: Value | undefined;
              readonly total?: Value | undefined;
            } | null | undefined;
          };
        };
      };
      globals: never;
    };
    catalogue: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly shelf: {
          readonly names: NonNullable<unknown> | null;
          readonly id: NonNullable<unknown> | null;
        };
        readonly categories: {
          readonly id: Value;
          readonly names: NonNullable<unknown> | null;
          readonly children?: (Iterable<{
            readonly id: Value;
            readonly names: NonNullable<unknown> | null;
            readonly children?: (Iterable<Nested3 | null> & object) | null | false | 0 | "" | undefined;
          }> & object) | null | false | 0 | "" | undefined;
        };
        readonly pager: {
          readonly total: Value;
          readonly pageCount: NonNullable<unknown> | null;
          readonly previous?: {
            readonly href?: Value | undefined;
          } | null | false | 0 | "" | undefined;
          readonly pages?: (Iterable<{
            readonly href: Value;
            readonly current?: unknown;
            readonly number: Value;
          }> & object) | null | undefined;
          readonly next?: {
            readonly href?: Value | undefined;
          } | null | false | 0 | "" | undefined;
        };
        readonly products: (Iterable<{
          readonly id: Value;
          readonly image: Value;
          readonly name: Value;
          readonly price: Value;
          readonly stock: Value;
        }> & object) | null;
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly shelf: {
              readonly names: NonNullable<unknown> | null;
              readonly id: NonNullable<unknown> | null;
            };
            readonly language?: unknown;
            readonly categories: {
              readonly id: Value;
              readonly names: NonNullable<unknown> | null;
              readonly children?: (Iterable<{
                readonly id: Value;
                readonly names: NonNullable<unknown> | null;
                readonly children?: (Iterable<Nested1 | null> & object) | null | false | 0 | "" | undefined;
              }> & object) | null | false | 0 | "" | undefined;
            };
            readonly pager: {
              readonly total: Value;
              readonly pageCount: NonNullable<unknown> | null;
              readonly previous?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
              readonly pages?: (Iterable<{
                readonly href: Value;
                readonly current?: unknown;
                readonly number: Value;
              }> & object) | null | undefined;
              readonly next?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
            };
            readonly products: (Iterable<{
              readonly id: Value;
              readonly image: Value;
              readonly name: Value;
              readonly price: Value;
              readonly stock: Value;
            }> & object) | null;
          };
          outer: {
            readonly shelf: {
              readonly names: NonNullable<unknown> | null;
              readonly id: NonNullable<unknown> | null;
            };
            readonly language?: unknown;
            readonly categories: {
              readonly id: Value;
              readonly names: NonNullable<unknown> | null;
              readonly children?: (Iterable<{
                readonly id: Value;
                readonly names: NonNullable<unknown> | null;
                readonly children?: (Iterable<Nested2 | null> & object) | null | false | 0 | "" | undefined;
              }> & object) | null | false | 0 | "" | undefined;
            };
            readonly pager: {
              readonly total: Value;
              readonly pageCount: NonNullable<unknown> | null;
              readonly previous?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
              readonly pages?: (Iterable<{
                readonly href: Value;
                readonly current?: unknown;
                readonly number: Value;
              }> & object) | null | undefined;
              readonly next?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
            };
            readonly products: (Iterable<{
              readonly id: Value;
              readonly image: Value;
              readonly name: Value;
              readonly price: Value;
              readonly stock: Value;
            }> & object) | null;
          };
        };
      };
      globals: never;
    };
    checkout: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly errors?: {
          readonly name?: unknown;
          readonly email?: unknown;
        } | null | undefined;
        readonly form: object | null;
        readonly countries?: (Iterable<Value> & object) | null | undefined;
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly errors?: {
              readonly name?: unknown;
              readonly email?: unknown;
            } | null | undefined;
            readonly form: object | null;
            readonly countries?: (Iterable<Value> & object) | null | undefined;
          };
        };
      };
      globals: never;
    };
    "email/order": {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly order: {
          readonly name: Value;
          readonly lines: (Iterable<{
            readonly quantity: Value;
            readonly product: {
              readonly name: Value;
            };
            readonly sum: Value;
          }> & object) | null;
          readonly total: Value;
        };
      };
      fragments: {};
      globals: never;
    };
    layout: {
      data: {
        readonly language?: Value | undefined;
        readonly title: Value;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly menu?: unknown;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly content: Value;
      };
      fragments: {
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
      };
      globals: never;
    };
    "not-found": {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {};
        };
      };
      globals: never;
    };
    "parts/category": {
      data: {
        readonly category: {
          readonly id: Value;
          readonly names: NonNullable<unknown> | null;
          readonly children?: (Iterable<{
            readonly id: Value;
            readonly names: NonNullable<unknown> | null;
            readonly children?: (Iterable<Nested4 | null> & object) | null | false | 0 | "" | undefined;
          }> & object) | null | false | 0 | "" | undefined;
        };
        readonly current: NonNullable<unknown> | null;
        readonly language?: unknown;
      };
      fragments: {};
      globals: never;
    };
    "parts/field": {
      data: {
        readonly label: Value;
        readonly name: Value;
        readonly error?: unknown;
      };
      fragments: {};
      globals: never;
    };
    "parts/stock": {
      data: {
        readonly count: Value;
      };
      fragments: {};
      globals: never;
    };
    product: {
      data: {
        readonly language?: Value | undefined;
        readonly product: {
          readonly name: Value;
          readonly image: Value;
          readonly descriptions: NonNullable<unknown> | null;
          readonly price: Value;
          readonly stock: Value;
          readonly id: Value;
        };
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly reviews: (Iterable<{
          readonly language: Value;
          readonly text: Value;
          readonly stars: Value;
          readonly date: Value;
        }> & object) & {
          readonly length: Value;
        };
      };
      fragments: {
        title: {
          data: {
            readonly product: {
              readonly name: Value;
            };
          };
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly product: {
              readonly image: Value;
              readonly name: Value;
              readonly descriptions: NonNullable<unknown> | null;
              readonly price: Value;
              readonly stock: Value;
              readonly id: Value;
            };
            readonly language?: unknown;
            readonly reviews: (Iterable<{
              readonly language: Value;
              readonly text: Value;
              readonly stars: Value;
              readonly date: Value;
            }> & object) & {
              readonly length: Value;
            };
          };
        };
      };
      globals: never;
    };
    thanks: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: Value | undefined;
        readonly order: {
          readonly name: Value;
          readonly note?: Value | undefined;
        };
      };
      fragments: {
        title: {
          data: {};
        };
        counter: {
          data: {
            readonly cart: {
              readonly count: Value;
            };
          };
        };
        content: {
          data: {
            readonly order: {
              readonly name: Value;
              readonly note?: Value | undefined;
            };
          };
        };
      };
      globals: never;
    };
  }
}
