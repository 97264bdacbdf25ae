import { detectLanguage, extractContent } from "@bitloom/bitloom";
import { franc } from "franc";
import { pages } from "../inputs.ts";
import { type Job, within } from "../job.ts";

export async function* datasetJobs(): AsyncGenerator<Job> {
  const { eld } = await import("eld/large");
  const texts = pages().map((html) => extractContent(html).text);
  const countEnglish = (isEnglish: (text: string) => boolean) => (): number =>
    texts.filter(isEnglish).length;
  yield {
    name: "the language of a page's main content",
    amount: texts.length,
    unit: "call",
    ours: countEnglish((text) => detectLanguage(text) === "en"),
    peers: {
      franc: countEnglish((text) => franc(text) === "eng"),
      "eld, large": countEnglish((text) => eld.detect(text).language === "en"),
    },
    agrees: within(0.1),
  };
}
