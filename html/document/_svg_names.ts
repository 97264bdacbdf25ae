/** The names of `svg` and `math` that are not in lower case, from the HTML standard's tables. */

const MIXED_CASE =
  "altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform " +
  "clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix " +
  "feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB " +
  "feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset " +
  "fePointLight feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef " +
  "linearGradient radialGradient textPath " +
  "attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits definitionURL " +
  "diffuseConstant edgeMode filterUnits gradientTransform gradientUnits kernelMatrix " +
  "kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight " +
  "markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength " +
  "patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ " +
  "preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur " +
  "requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod " +
  "startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX " +
  "targetY textLength viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan";

let byLowerCase: Map<string, string> | undefined;

/** The DOM's spelling of the name of a foreign element, or of one of its attributes. */
export function foreignSpelling(name: string): string {
  byLowerCase ??= new Map(MIXED_CASE.split(" ").map((it) => [it.toLowerCase(), it]));
  return byLowerCase.get(name) ?? name;
}
