import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractLinks } from "../../mod.ts";

describe("a long job", () => {
  it("gives the same links on each of 200 calls with a large string", () => {
    const page = `<a href=/first>€</a>${"word ".repeat(20_000)}<a href=/last>`;
    for (let call = 1; call <= 200; call++) {
      assertEquals(extractLinks(page), ["/first", "/last"], `call ${call}`);
    }
  });
});
