// @ts-check
// Reads and writes a simulated FX CPU with npm's mcprotocol. Arguments: port, and "ascii" or "binary".
const Client = require("mcprotocol");

/** @type {string[]} */
const [port, code] = process.argv.slice(2);
/** @type {[string, number[] | boolean[] | number | boolean][]} */
const writes = [["D100,3", [4660, -2, 265]], ["M17", true], ["Y17", true]];
const client = new Client();

/** @param {number} index @returns {void} */
function writeFrom(index) {
  if (index < writes.length) {
    client.writeItems(...writes[index], () => setTimeout(writeFrom, 20, index + 1));
    return;
  }
  client.addItems(["D100,3", "M16,3", "Y17", "R5"]);
  client.readAllItems((/** @type {boolean} */ isBad, /** @type {object} */ values) => {
    console.log(`RESULT ${JSON.stringify(values)}`);
    process.exit(isBad ? 1 : 0);
  });
}

setTimeout(() => process.exit(2), 30000);
client.initiateConnection({ host: "127.0.0.1", port: Number(port), ascii: code === "ascii" }, () => writeFrom(0));
