// @ts-check
// Prints how often npm's mcprotocol reads ten registers. Arguments: port and seconds.
const Client = require("mcprotocol");

/** @type {number[]} */
const [port, seconds] = process.argv.slice(2).map(Number);
const client = new Client();

/** @param {number} reads @param {number} end @returns {void} */
function readOn(reads, end) {
  client.readAllItems((/** @type {boolean} */ isBad) => {
    if (isBad) process.exit(1);
    if (Date.now() < end) {
      setImmediate(readOn, reads + 1, end);
    } else {
      console.log(reads);
      process.exit(0);
    }
  });
}

setTimeout(() => process.exit(2), (seconds + 20) * 1000);
client.initiateConnection({ host: "127.0.0.1", port, ascii: false }, () => {
  client.addItems("D0,10");
  readOn(0, Date.now() + seconds * 1000);
});
