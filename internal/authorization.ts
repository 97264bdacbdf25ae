/** The header for the name and the password in a URL. `fetch` refuses a URL that has them. */
export function authorizationOf({ username, password }: URL): { authorization?: string } {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}
