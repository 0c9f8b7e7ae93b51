// An order service. Edit the files in schemas/ while it runs, and the next request follows them.
// An edit that this program could not cope with is refused.
import express from 'express';
import { collectBody, collectQuery, sendComposed } from 'xjson-ts/express';
import { loadSchemas } from 'xjson-ts/node';
// Written by: xjson contract schemas --collect new-order,search --compose order,orders > contract.json
import contract from './contract.json' with { type: 'json' };

const schemas = await loadSchemas(new URL('schemas', import.meta.url), {
  contract,
  watch: true,
  allErrors: true,
  onError: (error) => console.error(`The last good schemas stay in use.\n${error.message}`),
  onWarning: ({ file, line, message }) => console.error(`${file}:${line}: warning: ${message}`),
});

const orders = [];
const app = express();

app.post('/orders', collectBody(schemas.collector('new-order')), (request, response) => {
  const total = request.body.items.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
  const order = { ...request.body, id: orders.length + 1, placed: new Date(), total };
  orders.push(order);
  sendComposed(response.status(201), schemas.composer('order'), order);
});

app.get('/orders', collectQuery(schemas.collector('search')), (request, response) => {
  const { customer, limit } = request.query;
  const found = orders.filter((order) => !customer || customer.includes(order.customer));
  sendComposed(response, schemas.composer('orders'), found.slice(0, limit));
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', (error) => {
  if (error) {
    console.error(`Cannot listen (${error.code}). Set PORT to a free port.`);
    process.exit(1);
  }
  const order = '{"customer": "kim@example.org", "items": [{"sku": "TEA-01", "price": 4.5}]}';
  console.log(`Try: curl http://127.0.0.1:${server.address().port}/orders --json '${order}'`);
});
