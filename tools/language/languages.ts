/** The languages that share a script, and the names of their texts. "-" stands for none. */

export interface Language {
  readonly code: string;
  readonly wiki: string[];
  readonly firefox: string[];
  readonly emoji: string[];
  readonly dictionary: string[];
}

/** A row has the code, and the names in MediaWiki, Firefox, CLDR and Tesseract. "=" stands for the code. */
const ROWS: Record<string, string> = {
  Latin: `
    af = = = afr; az = = = aze; bs = = = bos; ca = = = cat; cs = = = ces; cy = = = cym;
    da = = = dan; de = = = deu; en = en-gb = eng; eo = = - epo; es = es-es = spa; et = = = est;
    eu = = = eus; fi = = = fin; fr = = = fra; ga = ga-ie = gle; gl = = = glg; hr = = = hrv;
    hu = = = hun; id = = = ind; is = = = isl; it = = = ita; la = - - lat; lt = = = lit;
    lv = = = lav; ms = = = msa; mt = - = mlt; nb = nb-no no nor; nl = = = nld; nn = nn-no = -;
    pl = = = pol; pt pt,pt-br pt-br,pt-pt pt,pt_PT por; ro = = = ron; sk = = = slk; sl = = = slv;
    sq = = = sqi; sr sr-el = sr_Latn srp-latn; sv = sv-se = swe; sw = - = swa; tl = = fil fil;
    tr = = = tur; uz = = = uzb; vi = = = vie`,
  Cyrillic: `
    be be,be-tarask = = bel; bg = = = bul; kk kk-cyrl = = kaz; ky = - = kir; mk = = = mkd;
    mn = - = mon; ru = = = rus; sr sr-ec = = srp; tg tg-cyrl = = tgk; tt tt-cyrl - - tat;
    uk = = = ukr`,
  Arabic: "ar = = = ara; fa = = = fas; ps = - = pus; ur = = = urd",
  Hebrew: "he = = = heb",
  Devanagari: "hi = hi-in = hin; mr = = = mar; ne = ne-np = nep",
  Bengali: "bn = = = ben",
  Myanmar: "my = = = mya",
  Ethiopic: "am = - = amh",
};

/** These are no other language: they are variants, or dialects in which much is written as in the standard. */
export const VARIANT =
  /^(?:qqq|sh|hyw|mo|frc|gpe|acm|aeb|apc|arq|ary|arz|aln|dty|rki|map-bms|bew|fit|jut|isv)(?:-|$)/;

export function languagesByScript(): Map<string, Language[]> {
  return new Map(
    Object.entries(ROWS).map(([script, rows]) => [script, rows.split(";").map(toLanguage)]),
  );
}

function toLanguage(row: string): Language {
  const [code, ...cells] = row.trim().split(" ");
  const [wiki, firefox, emoji, dictionary] = cells
    .map((cell) => cell === "-" ? [] : cell.replace("=", code).split(","));
  return { code, wiki, firefox, emoji, dictionary };
}
