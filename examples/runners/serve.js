// The protocol of semprop check --long-lived=json.
import { createInterface } from "node:readline";

// Answers each program on standard input with what run printed, and then its error if it has one.
export async function programs(run) {
  for await (const line of createInterface({ input: process.stdin })) {
    const printed = [];
    try {
      await run(JSON.parse(line).program, (value) => { printed.push(String(value)); });
    } catch (error) {
      printed.push("error: " + String(error));
    }
    console.log(printed.join(" ").replace(/\s+/g, " ")); // a wrong value may print as several lines
  }
}

// The same for a tool that rewrites JavaScript. Node runs what it writes.
export function minified(minify) {
  return programs(async (program, log) => new Function("console", await minify(program))({ log }));
}
