// Two operations behind the gate's line protocol: a JSON request a line in, and a JSON answer a line out.
const operations = {
  // The most descents with no letter shared, chosen greedily from the left.
  mnd(p) {
    let chosen = 0;
    for (let i = 1; i < p.length; i++) if (p[i - 1] > p[i]) [chosen, i] = [chosen + 1, i + 1];
    return chosen;
  },
  // A tree is null or [left, right].
  tau: (tree) => (tree ? `E${operations.tau(tree[0])}N${operations.tau(tree[1])}` : ""),
};

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { op, arg } = JSON.parse(line);
    console.log(JSON.stringify({ value: op === "ops" ? Object.keys(operations) : operations[op](arg) }));
  });
