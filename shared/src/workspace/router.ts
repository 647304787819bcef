import type { Host, Language, RunningLanguage } from "../core/contract/language";
import type { Services } from "../languages/index";
import { ancestorsOf, baseNameOf, childOf, extensionOf, parentOf } from "../text/paths";

/** Gives each file to its language, which starts when it is first needed. */
export class Router {
  private readonly byExtension = new Map<string, Language<Services>[]>();
  private readonly watched: ReadonlySet<string>;
  private readonly started = new Map<Language<Services>, RunningLanguage>();

  constructor(
    private readonly languages: readonly Language<Services>[],
    private readonly host: Host,
    private readonly services: Services,
  ) {
    for (const language of languages) {
      for (const extension of language.extensions)
        this.byExtension.set(extension, [...(this.byExtension.get(extension) ?? []), language]);
    }
    this.watched = new Set(languages.flatMap(({ extensions, manifests, watched }) => [...extensions, ...manifests, ...watched]));
  }

  serves(path: string): boolean {
    return this.byExtension.has(extensionOf(path));
  }

  watches(path: string): boolean {
    return this.watched.has(extensionOf(path)) || this.watched.has(baseNameOf(path));
  }

  running(): RunningLanguage[] {
    return [...this.started.values()];
  }

  route(path: string): RunningLanguage | undefined {
    const language = this.languageOf(path);
    return language && this.start(language);
  }

  /** The languages of which `path` is a manifest. */
  withManifest(path: string): RunningLanguage[] {
    const name = baseNameOf(path);
    return this.languages.filter(({ manifests }) => manifests.includes(name)).map((language) => this.start(language));
  }

  private start(language: Language<Services>): RunningLanguage {
    let running = this.started.get(language);
    if (!running) this.started.set(language, (running = language.start(this.host, this.services)));
    return running;
  }

  private languageOf(path: string): Language<Services> | undefined {
    const candidates = this.byExtension.get(extensionOf(path)) ?? [];
    if (candidates.length < 2) return candidates[0];
    for (const folder of ancestorsOf(parentOf(path))) {
      const owner = candidates.find(({ manifests }) =>
        manifests.some((name) => this.host.kind(childOf(folder, name)) === "file"),
      );
      if (owner) return owner;
    }
    return candidates.find(({ onlyInProjects }) => !onlyInProjects?.includes(extensionOf(path)));
  }
}
