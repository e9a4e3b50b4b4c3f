export const TYPES = {
  Catalogue: Symbol.for('shop.Catalogue'),
  Checkout: Symbol.for('shop.Checkout'),
  Currency: Symbol.for('shop.Currency'),
  Gateway: Symbol.for('shop.Gateway'),
  Gateways: Symbol.for('shop.Gateways'),
  Journal: Symbol.for('shop.Journal'),
  Listener: Symbol.for('shop.Listener'),
};
