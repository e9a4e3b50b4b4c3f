export interface Catalogue {
  priceOf(product: string): number | undefined;
}
export interface Gateway {
  feeFor(amount: number): number;
}
export interface Listener {
  placed(order: Order): void;
}
export interface Journal {
  readonly lines: string[];
}
export interface Order {
  readonly product: string;
  readonly total: string;
}
export interface Checkout {
  /** Undefined for a product or a way to pay that the shop does not have. */
  place(product: string, payment: string): Order | undefined;
}

/** What each stage gives the server. */
export interface Shop {
  readonly checkout: Checkout;
  readonly journal: Journal;
}
