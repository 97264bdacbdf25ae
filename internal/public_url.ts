/** A URL without its secrets. These functions take any text, because an invalid URL has secrets too. */

/** One way to sign a URL. The patterns are for the names of query parameters. */
interface Scheme {
  /** A signed URL has a parameter for each of these. */
  readonly needs: RegExp[];
  readonly parameters: RegExp;
}

const SCHEMES: Scheme[] = [
  // S3 and its like, Google Cloud Storage, and Alibaba OSS.
  { needs: [/^x-(?:amz|goog|oss)-signature$/], parameters: /^x-(?:amz|goog|oss)-/ },
  // The older schemes of those three, CloudFront, and Google Cloud CDN.
  {
    needs: [/^signature$/, /^(?:expires|policy|key-pair-id|keyname|\w*access(?:key)?id)$/],
    parameters:
      /^(?:signature|expires|policy|key-pair-id|keyname|urlprefix|hash-algorithm|\w*access(?:key)?id|(?:x-amz-)?security-token)$/,
  },
  // Azure's shared access signatures.
  {
    needs: [/^sig$/, /^s[veprsi]$/],
    parameters: /^(?:sig|s[veprsit]|spr|srt|sip|sdd|ses|sk(?:oid|tid|[tesv])|s[au]oid|scid)$/,
  },
  // OpenStack Swift.
  { needs: [/^temp_url_sig$/], parameters: /^temp_url_/ },
  // Tencent COS.
  { needs: [/^q-signature$/], parameters: /^(?:q-[a-z-]+|x-cos-security-token)$/ },
  // Akamai, and OAuth's bearer tokens.
  {
    needs: [/^(?:hdnts|__token__|access_token)$/],
    parameters: /^(?:hdnts|__token__|access_token)$/,
  },
];

/** These are secret too, but one of them may be all that tells two files apart. */
const TOKEN =
  /^(?:sig|signature|authorization|jwt|password|(?:client_)?secret|api[_-]?key|(?:auth|private|x-amz-security|id|refresh)?[_-]?token)$/;

/** A parameter whose value is an encoded URL with a query. */
const INNER_URL = /([?&][^?&#=]*=)(?=[^&#]{0,2000}%3f)([^&#]*)/gi;

/** The URL without a password, a signature or a token. It is safe to print. */
export function publicUrl(url: string): string {
  const plain = withoutParameters(withoutSignature(withoutUser(url)), () => [TOKEN]);
  // OAuth puts its token into the fragment, and a page for signing in names the URL to come back to.
  return plain.replace(/#(?:.*&)?(?:access|id)_token=.*/is, "").replace(
    INNER_URL,
    (parameter, start, value) => {
      const inner = value.replace(/%(?:2[356f]|3[adf]|40)/gi, decodeURIComponent);
      return withoutParameters(withoutSignature(inner), () => [TOKEN]) === inner
        ? parameter
        : start;
    },
  );
}

/** The URL without the parameters that change when it is signed again. */
export function withoutSignature(url: string): string {
  return withoutParameters(url, (names) => {
    const isUsed = ({ needs }: Scheme): boolean =>
      needs.every((needed) => names.some((name) => needed.test(name)));
    return SCHEMES.filter(isUsed).map(({ parameters }) => parameters);
  });
}

function withoutUser(url: string): string {
  if (!url.includes("@")) return url;
  // A password with a "/", "?" or "#" makes a URL invalid. Its end is then the last "@".
  const user = URL.canParse(url) ? /^([^/?#]*\/\/+)[^/?#]*@/ : /^([^/?#]*\/\/+).*@/s;
  return url.replace(user, "$1");
}

/** `choose` gets the names in lower case. The other parameters stay as they are written. */
function withoutParameters(url: string, choose: (names: string[]) => RegExp[]): string {
  return url.replace(/^([^?#]*)\?([^#]*)/, (whole, start: string, query: string) => {
    const parameters = query.split("&");
    // A URL that was copied from HTML has "&amp;".
    const names = parameters.map((it) => it.replace(/^amp;|=.*/gs, "").toLowerCase());
    const dropped = choose(names);
    const kept = parameters.filter((_, i) => !dropped.some((pattern) => pattern.test(names[i])));
    if (kept.length === parameters.length) return whole;
    return kept.length === 0 ? start : `${start}?${kept.join("&")}`;
  });
}
