import type { Language } from "../core/contract/language";
import { bitc } from "./bitc/language";
import { bosatsu } from "./bosatsu/language";
import { dune, rescript, type DuneServices } from "./ml/language";
import { skip } from "./skip/language";

/** All that the languages need of the server besides files. */
export type Services = DuneServices;

/** A file that several could serve, and that no manifest claims, goes to the first. */
export const LANGUAGES: readonly Language<Services>[] = [rescript, dune, skip, bosatsu, bitc];
