import { Callbacks, Result, run } from 'chainscope';

class Product {
  /** @type {Callbacks<{ set_price: { price: number } }, Product>} */
  callbacks = new Callbacks();
  price = 0;

  /** @param {number} price */
  setPrice(price) {
    return run(
      this,
      'set_price',
      { price },
      {
        before: (data) => Result.ok({ price: Math.round(data.price * 100) / 100 }),
        mid: (data) => {
          this.price = data.price;
        },
      },
    );
  }
}

const product = new Product();
product.callbacks.add('set_price', 'pre', function limitPrice(data) {
  return data.price <= 20 || Result.fail('too_high');
});

console.log(product.setPrice(9.999).ok, product.price);
console.log(product.setPrice(21).status, product.price);
