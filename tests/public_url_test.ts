import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { publicUrl, withoutSignature } from "../internal/public_url.ts";

describe("a public URL", () => {
  it("has no signature of any kind, and keeps the parameters that choose the file", () => {
    for (
      const signature of [
        "X-Amz-Algorithm=a&X-Amz-Credential=c%2F&X-Amz-Security-Token=t&X-Amz-Signature=s",
        "x-goog-date=1&x-goog-signature=s",
        "AWSAccessKeyId=k&Expires=1&Signature=s",
        "GoogleAccessId=k&Expires=1&Signature=s",
        "Policy=p&Signature=s&Key-Pair-Id=k",
        "sv=1&sr=b&sp=r&st=0&se=1&spr=https&skoid=k&sig=s",
        "q-ak=k&q-signature=s",
        "X-Amz-Date=1&amp;X-Amz-Signature=s",
      ]
    ) {
      for (const clean of [publicUrl, withoutSignature]) {
        assertEquals(clean(`https://a/b?${signature}`), "https://a/b");
        assertEquals(
          clean(`https://a/b?v=%7E+1&${signature}&id#c?d`),
          "https://a/b?v=%7E+1&id#c?d",
        );
      }
    }
  });

  it("has no token and no password, also if it is invalid", () => {
    for (
      const [url, expected] of [
        ["https://a/b?token=t&api_key=k&page=2", "https://a/b?page=2"],
        [
          "https://a/in?next=%2Fb%3Fsig%3Ds&c=%2Fd%3Fe#access_token=t",
          "https://a/in?next=&c=%2Fd%3Fe",
        ],
        ["https://me:p@ss@a/b@c", "https://a/b@c"],
        ["https://me:p/s#s@a/b", "https://a/b"],
      ]
    ) assertEquals(publicUrl(url), expected);
  });

  it("is unchanged if it has no secret", () => {
    for (
      const url of ["https://a/?", "https://a/@b?to=c@d&se=1&expires=2&policy=3", "mailto:a@b", ""]
    ) {
      assertEquals(publicUrl(url), url);
    }
  });
});
