// A reporter for `node --test`. A skipped test has checked nothing, so it fails the run.

export default async function* noSkips(events) {
  for await (const { type, data } of events) {
    if ((type === "test:pass" || type === "test:fail") && (data.skip || data.todo)) {
      process.exitCode = 1;
      yield `Skipped, which counts as a failure: ${data.name}\n`;
    }
  }
}
