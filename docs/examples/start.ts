import type { AddressInfo } from "node:net";
import { createShop } from "./shop/server.js";

const server = createShop().listen(Number(process.env.PORT || 3000), "127.0.0.1", () => {
  console.log(`Corner Shop is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
