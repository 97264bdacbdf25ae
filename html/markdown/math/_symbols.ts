/** The commands of TeX for the characters of mathematics. */

/** Each character is followed by its command. */
const SYMBOLS =
  `αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa
  λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi
  ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ∓mp ×times ÷div
  ⋅cdot ·cdot ∗ast ⋆star ∘circ ∙bullet ⊕oplus ⊖ominus ⊗otimes ⊙odot ∩cap ∪cup ∖setminus ∧wedge ∨vee ¬neg
  ≤leq ≥geq ⩽leqslant ⩾geqslant ≠neq ≡equiv ≈approx ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ≺prec ≻succ ⪯preceq
  ⪰succeq ⊂subset ⊃supset ⊆subseteq ⊇supseteq ∈in ∉notin ∋ni ⊥perp ⊤top ∥parallel ∣mid ‖| ⊢vdash ⊨models
  →to ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⟶longrightarrow ⟵longleftarrow
  ⟹Longrightarrow ⟸Longleftarrow ⟺Longleftrightarrow ↦mapsto ↑uparrow ↓downarrow ↪hookrightarrow
  ⇌rightleftharpoons ∀forall ∃exists ∄nexists ∅emptyset ∞infty ∂partial ∇nabla ℏhbar ℓell ℵaleph ℘wp ℜRe ℑIm
  ∠angle △triangle □square †dagger ′prime …ldots ⋯cdots ⋮vdots ⋱ddots ∑sum ∏prod ∐coprod ∫int ∬iint ∭iiint
  ∮oint ⋃bigcup ⋂bigcap ⨁bigoplus ⨂bigotimes ⋁bigvee ⋀bigwedge ⟨langle ⟩rangle 〈langle 〉rangle ⌊lfloor
  ⌋rfloor ⌈lceil ⌉rceil √surd ∴therefore ∵because {{ }} ## %% && __ $$ \\backslash ~sim`;

const FUNCTIONS =
  "arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim " +
  "liminf limsup ln log max min Pr sec sin sinh sup tan tanh";
const OTHER_COMMANDS =
  "frac dfrac tfrac sqrt binom left right begin text mathbb mathbf mathcal mathrm " +
  "mathit boldsymbol operatorname hat bar vec tilde dot overline le ge ne rightarrow dots quad";

/** What stands over or under a base, by its usual characters. */
export const ACCENTS: Record<string, string | undefined> = {
  "^": "hat",
  "ˆ": "hat",
  "~": "tilde",
  "˜": "tilde",
  "¯": "bar",
  "ˉ": "bar",
  "‾": "overline",
  "―": "overline",
  "→": "vec",
  "\u20d7": "vec",
  "˙": "dot",
  "¨": "ddot",
  "ˇ": "check",
  "˘": "breve",
  "´": "acute",
  "ˊ": "acute",
  "⏞": "overbrace",
};

let commands: Map<string, string> | undefined;
let names: Set<string> | undefined;

export function commandOf(character: string): string | undefined {
  commands ??= new Map(SYMBOLS.split(/\s+/).map((entry) => [entry[0], `\\${entry.slice(1)}`]));
  return commands.get(character);
}

export function isFunction(name: string): boolean {
  return ` ${FUNCTIONS} `.includes(` ${name} `);
}

/** Whether a name is a well-known command. A path such as `C:\in` has short ones by chance. */
export function isCommand(name: string): boolean {
  names ??= new Set(
    `${SYMBOLS.replace(/(^|\s)\S/g, " ")} ${FUNCTIONS} ${OTHER_COMMANDS}`.split(/\s+/),
  );
  return name.length > 1 && names.has(name);
}
