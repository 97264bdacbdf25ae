/** The project's own rules for `deno lint`. */

const plugin: Deno.lint.Plugin = {
  name: "bitloom",
  rules: {
    "no-nested-ternary": {
      create: (context) => ({
        "ConditionalExpression > ConditionalExpression"(node: Deno.lint.Node): void {
          context.report({
            node,
            message: "A ternary must not hold another",
            hint: "Write a function with one named case in each `if`, or a table",
          });
        },
      }),
    },
    // The built-in rule `single-var-declarator` also refuses the head of a `for`.
    "one-declaration-a-line": {
      create: (context) => ({
        VariableDeclaration(node): void {
          if (node.declarations.length === 1 || node.parent.type === "ForStatement") return;
          context.report({ node, message: "A statement must declare one thing" });
        },
      }),
    },
  },
};

export default plugin;
