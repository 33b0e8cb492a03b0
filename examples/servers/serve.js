// Runs programs in the style javascript without starting Node for each: use with --long-lived=json.
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const printed = [];
  try {
    new Function("console", JSON.parse(line).program)({ log: (text) => printed.push(text) });
    console.log(printed.join(", "));
  } catch (error) {
    console.log([...printed, "error: " + error].join(", "));
  }
});
