// Written by html-splicer types. Edit the templates, not this file.
import type { DateValue, NumberValue, TextValue, Value } from "html-splicer";

type ItemOfHours = {
  readonly names: NonNullable<unknown> | null;
  readonly opens: DateValue;
  readonly closes: DateValue;
};

type List<Item> = readonly Item[] | (Iterable<Item> & object);

type Nested1 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested1 | null> | null | false | 0 | "" | undefined;
};

type ItemOfChildren = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested1 | null> | null | false | 0 | "" | undefined;
};

type ItemOfPages = {
  readonly href: Value;
  readonly current: unknown;
  readonly number: Value;
};

type ItemOfProducts = {
  readonly id: Value;
  readonly image: Value;
  readonly name: Value;
  readonly price: NumberValue;
  readonly stock: Value;
};

type Nested2 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested2 | null> | null | false | 0 | "" | undefined;
};

type ItemOfChildren_2 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested2 | null> | null | false | 0 | "" | undefined;
};

type Nested3 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested3 | null> | null | false | 0 | "" | undefined;
};

type ItemOfChildren_3 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested3 | null> | null | false | 0 | "" | undefined;
};

type ItemOfLines = {
  readonly quantity: Value;
  readonly product: {
    readonly name: Value;
  };
  readonly sum: NumberValue;
};

type ItemOfProducts_2 = {
  readonly name: Value;
  readonly id: Value;
  readonly addedAt: DateValue;
  readonly image: Value;
  readonly descriptions: NonNullable<unknown> | null;
};

type Nested4 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested4 | null> | null | false | 0 | "" | undefined;
};

type ItemOfChildren_4 = {
  readonly id: Value;
  readonly names: NonNullable<unknown> | null;
  readonly children: List<Nested4 | null> | null | false | 0 | "" | undefined;
};

type ItemOfReviews = {
  readonly language: Value;
  readonly text: TextValue;
  readonly stars: NumberValue;
  readonly date: DateValue;
};

type ItemOfProducts_3 = {
  readonly id: Value;
  readonly addedAt: DateValue;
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
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly hours: List<ItemOfHours> | null;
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
            readonly hours: List<ItemOfHours> | null;
            readonly language?: unknown;
          };
        };
      };
    };
    cart: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: NumberValue | false | "";
          readonly total?: NumberValue | undefined;
          readonly exceedsStock?: unknown;
        };
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly refused: {
          readonly name: Value;
        } | null | false | 0 | "" | undefined;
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
            readonly cart: {
              readonly count: NumberValue | false | "" | undefined;
              readonly total?: NumberValue | undefined;
              readonly exceedsStock?: unknown;
            } | null | undefined;
            readonly refused: {
              readonly name: Value;
            } | null | false | 0 | "" | undefined;
          };
        };
        basket: {
          data: {
            readonly cart: {
              readonly count: NumberValue | false | "" | undefined;
              readonly total?: NumberValue | undefined;
              readonly exceedsStock?: unknown;
            } | null | undefined;
            readonly refused: {
              readonly name: Value;
            } | null | false | 0 | "" | undefined;
          };
        };
        row: {
          data: {
            readonly product: {
              readonly name: Value;
              readonly stock: Value;
              readonly id: Value;
            };
            readonly quantity: Value;
            readonly sum: NumberValue;
          };
          outer: {
            readonly product: {
              readonly id: Value;
              readonly name: Value;
              readonly stock: Value;
            };
            readonly quantity: Value;
            readonly sum: NumberValue;
          };
        };
      };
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
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly shelf: {
          readonly names: NonNullable<unknown> | null;
          readonly id: NonNullable<unknown> | null;
        };
        readonly categories: {
          readonly id: Value;
          readonly names: NonNullable<unknown> | null;
          readonly children: List<ItemOfChildren_3> | null | false | 0 | "" | undefined;
        };
        readonly pager: {
          readonly total: NumberValue;
          readonly pageCount: NonNullable<unknown> | null;
          readonly previous?: {
            readonly href?: Value | undefined;
          } | null | false | 0 | "" | undefined;
          readonly pages?: List<ItemOfPages> | null | undefined;
          readonly next?: {
            readonly href?: Value | undefined;
          } | null | false | 0 | "" | undefined;
        };
        readonly products: List<ItemOfProducts> | null;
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
              readonly children: List<ItemOfChildren> | null | false | 0 | "" | undefined;
            };
            readonly pager: {
              readonly total: NumberValue;
              readonly pageCount: NonNullable<unknown> | null;
              readonly previous?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
              readonly pages?: List<ItemOfPages> | null | undefined;
              readonly next?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
            };
            readonly products: List<ItemOfProducts> | null;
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
              readonly children: List<ItemOfChildren_2> | null | false | 0 | "" | undefined;
            };
            readonly pager: {
              readonly total: NumberValue;
              readonly pageCount: NonNullable<unknown> | null;
              readonly previous?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
              readonly pages?: List<ItemOfPages> | null | undefined;
              readonly next?: {
                readonly href?: Value | undefined;
              } | null | false | 0 | "" | undefined;
            };
            readonly products: List<ItemOfProducts> | null;
          };
        };
      };
    };
    checkout: {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
          readonly lines: List<ItemOfLines> | null;
          readonly total: NumberValue;
          readonly revision: Value;
        };
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly hasCartChanged: unknown;
        readonly form: object | null;
        readonly errors?: {
          readonly name?: unknown;
          readonly email?: unknown;
          readonly country?: unknown;
        } | null | undefined;
        readonly countries?: List<TextValue> | null | undefined;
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
            readonly hasCartChanged: unknown;
            readonly cart: {
              readonly lines: List<ItemOfLines> | null;
              readonly total: NumberValue;
              readonly revision: Value;
            };
            readonly form: object | null;
            readonly errors?: {
              readonly name?: unknown;
              readonly email?: unknown;
              readonly country?: unknown;
            } | null | undefined;
            readonly countries?: List<TextValue> | null | undefined;
          };
        };
      };
    };
    "email/order": {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly order: {
          readonly name: Value;
          readonly lines: List<ItemOfLines> | null;
          readonly total: NumberValue;
          readonly country: TextValue;
          readonly isGift: unknown;
          readonly note: TextValue | false | "" | undefined;
        };
      };
      fragments: {};
    };
    "feed-entry": {
      data: {
        readonly product: {
          readonly image: Value;
          readonly descriptions: NonNullable<unknown> | null;
        };
        readonly language?: unknown;
      };
      fragments: {};
    };
    "feed.atom": {
      data: {
        readonly language?: Value | undefined;
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly id: Value;
        readonly updated: DateValue;
        readonly products: List<ItemOfProducts_2> | null;
      };
      fragments: {};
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
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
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
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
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
    };
    "parts/category": {
      data: {
        readonly category: {
          readonly id: Value;
          readonly names: NonNullable<unknown> | null;
          readonly children: List<ItemOfChildren_4> | null | false | 0 | "" | undefined;
        };
        readonly current: NonNullable<unknown> | null;
        readonly language?: unknown;
      };
      fragments: {};
    };
    "parts/field": {
      data: {
        readonly name: Value;
        readonly label: Value;
        readonly error: unknown;
      };
      fragments: {};
    };
    "parts/stock": {
      data: {
        readonly count: Value;
      };
      fragments: {};
    };
    "parts/summary": {
      data: {
        readonly lines: List<ItemOfLines> | null;
        readonly total: NumberValue;
      };
      fragments: {};
    };
    product: {
      data: {
        readonly language?: Value | undefined;
        readonly product: {
          readonly name: Value;
          readonly image: Value;
          readonly descriptions: NonNullable<unknown> | null;
          readonly price: NumberValue;
          readonly stock: Value;
          readonly id: Value;
        };
        readonly site?: {
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly cart: {
          readonly count: Value;
        };
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly reviews: List<ItemOfReviews> & {
          readonly length?: NumberValue | undefined;
        } | null | undefined;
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
              readonly price: NumberValue;
              readonly stock: Value;
              readonly id: Value;
            };
            readonly language?: unknown;
            readonly reviews: List<ItemOfReviews> & {
              readonly length?: NumberValue | undefined;
            } | null | undefined;
          };
        };
      };
    };
    "sitemap.xml": {
      data: {
        readonly products: List<ItemOfProducts_3> | null;
      };
      fragments: {};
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
        readonly otherLanguage?: {
          readonly code?: Value | undefined;
          readonly name?: Value | undefined;
        } | null | undefined;
        readonly order: {
          readonly name: Value;
          readonly lines: List<ItemOfLines> | null;
          readonly total: NumberValue;
          readonly country: TextValue;
          readonly isGift: unknown;
          readonly note: TextValue | false | "" | undefined;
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
              readonly lines: List<ItemOfLines> | null;
              readonly total: NumberValue;
              readonly country: TextValue;
              readonly isGift: unknown;
              readonly note: TextValue | false | "" | undefined;
            };
          };
        };
      };
    };
  }
}
