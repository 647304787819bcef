import type { JavaScriptSignature } from "../javascript-signature";
import { TypeScriptProject } from "./project";
import { Routes } from "./routes";
import type { Resolution, SignatureRequest } from "./service";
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

  constructor(access: SourceAccess, libraries: LibraryCache = new Map()) {
    this.sources = new SourceCache(access, libraries);
  }

  resolve(requests: readonly SignatureRequest[]): Resolution {
    const groups = new Map<string, number[]>();
    requests.forEach(({ project, implementation }, index) => {
      const key = `${implementation}:${project}`;
      if (!groups.get(key)?.push(index)) groups.set(key, [index]);
    });

    const answers: (readonly JavaScriptSignature[])[] = requests.map(() => []);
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

  private answer(key: string, request: SignatureRequest | undefined): readonly JavaScriptSignature[] {
    const live = this.projects.get(key);
    if (!live || !request) return [];
    const { route, constructs } = request;
    const checker = live.project.checker();
    if (live.readers?.routes.checker !== checker)
      live.readers = { routes: new Routes(live.project, checker), signatures: new SignatureReader(checker) };
    try {
      const name = route.steps.findLast((step) => step.kind === "member")?.name ?? "default";
      return live.readers.signatures.overloads(live.readers.routes.follow(route), name, constructs);
    } catch (error) {
      // The checker recurses as deeply as the code that it reads.
      if (error instanceof RangeError) return [];
      throw error;
    }
  }
}
