import path from "node:path";
import js from "@eslint/js";
import tseslint from "typescript-eslint";

// Each folder of the checker, with the others that it may import.
const BELOW_SLOTS = ["text", "engine", "core", "rules", "fixes", "foreign"];
const BELOW_LANGUAGES = [...BELOW_SLOTS, "slots"];
const ml = (...folders) => [...BELOW_LANGUAGES, ...folders.map((folder) => `languages/ml/${folder}`)];
const MAY_IMPORT = {
  text: [],
  engine: ["text"],
  core: ["text", "engine"],
  rules: ["text", "engine", "core"],
  fixes: ["text", "engine", "core"],
  foreign: ["text", "engine", "core"],
  slots: BELOW_SLOTS,
  languages: BELOW_LANGUAGES,
  "languages/*": BELOW_LANGUAGES,
  "languages/ml/lowering": ml(),
  "languages/ml/syntax/common": ml("lowering"),
  "languages/ml/syntax/*": ml("lowering", "syntax/common"),
  "languages/ml/projects": ml("lowering", "syntax"),
  "languages/ml/*": ml("lowering", "syntax", "projects"),
  workspace: [...BELOW_LANGUAGES, "languages/index"],
};

const SOURCE = path.join(import.meta.dirname, "shared/src");
const fromSource = (file) => path.relative(SOURCE, file).replaceAll(path.sep, "/");
const isWithin = (file, folder) => file === folder || file.startsWith(`${folder}/`);

/** The innermost listed folder that holds a file, with what it may import. A `*` stands for each folder there. */
function layerOf(file) {
  for (let folder = path.posix.dirname(file); folder !== "."; folder = path.posix.dirname(folder)) {
    const allowed = MAY_IMPORT[folder] ?? MAY_IMPORT[`${path.posix.dirname(folder)}/*`];
    if (allowed) return { folder, allowed };
  }
  throw new Error(`${file} is in no layer. List its folder in eslint.config.mjs.`);
}

const importDirections = {
  create(context) {
    const { folder, allowed } = layerOf(fromSource(context.filename));
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".")) return;
      const target = fromSource(path.resolve(path.dirname(context.filename), source.value));
      if (![folder, ...allowed].some((each) => isWithin(target, each)))
        context.report({ node: source, message: `${folder} must not import ${target}.` });
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};

const forbidImports = (regex, message) => ["error", { patterns: [{ regex, message }] }];

const nodeGlobals = Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, "readonly"]));

export default tseslint.config(
  { ignores: ["**/dist/", "examples/"] },
  js.configs.recommended,
  { languageOptions: { globals: nodeGlobals } },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["{shared,server,client}/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ["shared/src/**/*.ts"],
    plugins: { arity: { rules: { "import-directions": importDirections } } },
    rules: {
      "arity/import-directions": "error",
      "no-restricted-imports": forbidImports("^(node:|vscode|@arity/)", "The checker does no I/O and knows no protocol."),
    },
  },
  {
    files: ["server/src/**/*.ts"],
    rules: {
      "no-restricted-imports": forbidImports(
        "^@arity/shared/(languages|core/inference)/",
        "The server reaches languages and inference through the workspace.",
      ),
    },
  },
  {
    files: ["client/src/**/*.ts"],
    rules: { "no-restricted-imports": forbidImports("^@arity/shared/", "The client holds no analysis.") },
  },
);
