/** The words that stand around a name in a byline, and those that are no name. */

/** The words for "by" that may also start a name, each with the languages that use it. */
export const AMBIGUOUS_BY: Record<string, RegExp> = {
  von: /^de/,
  par: /^fr/,
  por: /^(?:es|pt|gl)/,
  door: /^nl/,
  av: /^(?:sv|n[bno])/,
  af: /^da/,
  di: /^it/,
};

export const WORDS = /* @__PURE__ */ (() => {
  const verb =
    "(?:written|posted|published|submitted|started|authored|reported|story|article|analysis|words|text|" +
    "geschrieben|verfasst|veröffentlicht|erstellt|publiziert|gepostet|gespeichert|beitrag|artikel|publié|posté|" +
    "écrit|rédigé|escrito|publicado|scritto|pubblicato|geschreven|geplaatst|skrivet|skrevet)";
  const by = `(?:by|${Object.keys(AMBIGUOUS_BY).join("|")}|oleh|przez)`;
  const noun = String
    .raw`(?:author(?:s|\(s\))?|autor(?:in|innen|a|en|es|e|ka)?|auteure?s?|автор[ыи]?|作者|著者|` +
    "contributors?|text(?: (?:&|und) (?:fotos?|bilder))?|tekst|redaktion|szerző|yazar|penulis|tác giả)";
  const lead = String.raw`(?:${verb}(?: ·)? )?${by}(?:[: ]|$)|${noun}(?: ?[:：]| ·|$)`;
  const month =
    "Jan(?:uary?)?|Feb(?:ruary?)?|Mar(?:ch)?|Apr(?:il)?|May|Jun[ei]?|Jul[yi]?|Aug(?:ust)?|" +
    "Sep(?:t|tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?";
  const weekday = "(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|Mon|Tue|Wed|Thu|Fri|Sat|Sun";
  const nobody = String
    .raw`admin\w*|\w+admin|anonym\w*|(?:\w+ )?authors?|editor|guest|gast|unknown|user|webmaster|` +
    String.raw`staff|super user|none|null|undefined|default|\P{L}*`;
  const label =
    `${verb}(?: (?:on|in|at|am|le|el|em|il|op|den))?|${by}|${noun}|on|am|vor|user ?name|name|` +
    "benutzername|nom d.utilisateur|(?:nombre de )?usuario|password|e-?mail|(?:log|sign) ?(?:in|out|up)|" +
    "(?:my |your )?(?:account|profile)|follow|share|subscribe|contact|about|home|more|date|updated|" +
    "(?:full |view |read )?bio(?:graphy)?|writers?|byline|creator";
  return {
    lead: new RegExp(`^(?:${lead})[ ·:]*`, "i"),
    /** A line without any of these has no lead. */
    leadWord: new RegExp(`${by}|${noun}`, "i"),
    innerLead: new RegExp(String.raw`(?:^|[\d|•·,–—/-] |(?=${verb}(?: ·)? ))((?:${lead}).*)`, "i"),
    /** What follows a name: a date, a role or the next part of the line. */
    tail: new RegExp(
      String.raw`[|•·/(©@»]|(?<![\p{L}\d_])\d| [-–—] |(?<=\p{L}{4})(?<!Prof|Dipl)\. |` +
        String
          .raw` (?:on|am|in|at|for|für|le|el|vor|updated|published|posted|last|is|ist)(?![\p{L}-])|` +
        String.raw`\b(?:(?:${weekday}),? )?(?:${month})\.? \d|\b(?:${weekday}),? \d`,
      "iu",
    ),
    joint: /(?: ·)? ?(,|&|(?<= )(?:and|und|et|y|e|и|en|och|og|i))(?: ·)? /gi,
    /** These also stand within one name, as in "Ortega y Gasset". */
    weakJoint: / (?:y|e|i|en|och|og|и) /,
    strongJoint: /,? (?:and|und|et|&|with) | \/ |[,、，]/i,
    particle:
      /^(?:d[aeiou]s?|de[lnr]|dell[aeo]|l[aeo]s?|v[ao]n|te[nr]?|zu[mr]?|af|al|el|bint?|ibn|ben|[yei])$/,
    degree:
      /^(?:ph\.?d|m\.?d|m\.?s|m\.?a|b\.?a|r\.?d|r\.?n|mph|mba|msc|dvm|cpa|cfp|esq|inc|llc)\.?(?![\p{L}\p{M}])/iu,
    generation: /^(?:[JS]r\.?|II|III|IV)$/,
    role:
      /\b(?:editor|writer|reporter|correspondent|contributor|director|manager|founder|ceo|expert|attorney|redakteur\w*|news|press|times|senior|staff|the|author|special (?:for|to))\b/i,
    company:
      /\b(?:gmbh|ltd|inc|llc|e\.v|ag|team|media|group|association|redaktion|editorial|admin)\b/i,
    nobody: new RegExp(String.raw`^(?:${nobody})$|https?:|www\.|[{}<>@]|\.\w+\/`, "iu"),
    label: new RegExp(
      `^(?:${label})$|[:：]$|^(?:view|see|contact|e-?mail|read|learn|show|all|more|about|zeige|alle|mehr|über|voir|tous|ver|this|our) `,
      "iu",
    ),
    /** The person that follows did not write the text. */
    otherCredit:
      /(?:^(?:\w+ly |fact[ -]|last )?|[ ·]+)(?:review(?:ed|er)|edit(?:ed|or)|checked|verified|updated|photo(?:s|graph\w*)?|fotos?|images?|bild(?:er)?|illustrat\w+|translat\w+|design(?:ed)?|powered|sponsored)(?: ·)?(?: by\b| von\b|:)/i,
  };
})();
