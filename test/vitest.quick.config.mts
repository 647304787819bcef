// The tests that run inside one process, with no download. One that needs a package which is not in the cache is skipped.
import { fileURLToPath } from "node:url";
import { mergeConfig } from "vitest/config";
import everything from "../vitest.config.mts";

export default mergeConfig(everything, {
  test: {
    root: fileURLToPath(new URL("..", import.meta.url)),
    setupFiles: ["test/support/skip-downloads.ts"],
    // This one test of a parser takes as long as all the specs.
    testNamePattern: /^(?!.*many unclosed brackets)/,
    exclude: [
      "**/node_modules/**",
      // These start the built command or a thread.
      "test/{cli,corpus,install,protocol}/**",
      "test/javascript/thread.test.ts",
      // These try many random cases.
      "test/property/**",
      "test/*/{incremental,soundness}.test.ts",
      // These build with a real compiler.
      "test/fixes/compiled.test.ts",
      "test/ocaml/compiler.test.ts",
      "test/javascript/{fixes,recorded-calls}.test.ts",
      "test/migration/behaviour.test.ts",
    ],
  },
});
