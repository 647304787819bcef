import { foundTarget } from "./found-target";
import { missingDefault, missingTarget } from "./missing-target";
import { originOfFile } from "./origins";
import { TypeScriptProject } from "./project";
import { Routes } from "./routes";
import { NO_ANSWER, type Answer, type Resolution, type SignatureRequest, type UnsavedTexts } from "./service";
import { SignatureReader } from "./signatures";
import { SourceCache, type LibraryCache, type SourceAccess } from "./sources";

/** A checker is large and soon made again, so a monorepo keeps only its latest few. */
const MAX_LIVE_PROJECTS = 3;

interface LiveProject {
  readonly project: TypeScriptProject;
  readers: { readonly routes: Routes; readonly signatures: SignatureReader } | undefined;
}

/** Answers requests with the TypeScript compiler, from files as they were when it first read them. It runs none of them. */
export class Resolver {
  private readonly sources: SourceCache;
  private readonly projects = new Map<string, LiveProject>();

  constructor(access: SourceAccess, libraries: LibraryCache = new Map(), unsaved: UnsavedTexts = new Map()) {
    this.sources = new SourceCache(access, libraries, unsaved);
  }

  resolve(requests: readonly SignatureRequest[]): Resolution {
    const groups = new Map<string, number[]>();
    requests.forEach(({ project, implementation }, index) => {
      const key = `${implementation}:${JSON.stringify(project)}`;
      if (!groups.get(key)?.push(index)) groups.set(key, [index]);
    });

    const answers: Answer[] = requests.map(() => NO_ANSWER);
    for (const [key, indices] of groups) {
      // Every module is included first, so that one program serves the whole group.
      for (const request of indices.flatMap((index) => requests[index] ?? []))
        this.live(key, request).project.include(request.route);
      for (const index of indices) answers[index] = this.answer(key, requests[index]);
    }
    return { answers, consulted: this.sources.takeConsulted() };
  }

  private live(key: string, { project, implementation }: SignatureRequest): LiveProject {
    const live = this.projects.get(key) ?? {
      project: new TypeScriptProject(this.sources, project, implementation),
      readers: undefined,
    };
    this.projects.delete(key);
    this.projects.set(key, live);
    for (const oldest of [...this.projects.keys()].slice(0, -MAX_LIVE_PROJECTS)) this.projects.delete(oldest);
    return live;
  }

  private answer(key: string, request: SignatureRequest | undefined): Answer {
    const live = this.projects.get(key);
    if (!live || !request) return NO_ANSWER;
    const { route, constructs } = request;
    const checker = live.project.checker();
    if (live.readers?.routes.checker !== checker)
      live.readers = { routes: new Routes(live.project, checker), signatures: new SignatureReader(checker) };
    try {
      const name = route.steps.findLast((step) => step.kind === "member")?.name ?? "default";
      const { routes, signatures } = live.readers;
      const types = routes.follow(route);
      if (types.length === 0) return { ...NO_ANSWER, target: missingTarget(routes, route) };
      const all = signatures.overloads(types, name, constructs);
      // The checker merges a project's own global function with the library's of that name.
      const own =
        route.root.kind === "global" && route.steps.length === 1
          ? all.filter(({ path }) => request.project.ambientFiles.includes(path))
          : [];
      const overloads = own.length > 0 ? own : all;
      const target = missingDefault(routes, route, types) ?? foundTarget(routes, route, types);
      const path = overloads[0]?.path ?? target?.place?.path;
      return {
        overloads,
        target,
        isSecondHand: route.root.kind !== "global" && path !== undefined && originOfFile(path) === "declared",
      };
    } catch (error) {
      // The checker recurses as deeply as the code that it reads.
      if (error instanceof RangeError) return NO_ANSWER;
      throw error;
    }
  }
}
