/** TeX of the kinds that papers, manuals and wikis have. */
export const FORMULAS = String.raw`
E = mc^2
a^2 + b^2 = c^2
x = \frac{-b \pm \sqrt{b^2 - 4ac}}{2a}
e^{i\pi} + 1 = 0
\sum_{i=1}^{n} i = \frac{n(n+1)}{2}
\int_0^\infty e^{-x^2} dx = \frac{\sqrt{\pi}}{2}
\lim_{x \to 0} \frac{\sin x}{x} = 1
\prod_{k=1}^{n} k = n!
\sqrt[3]{x + 1}
\binom{n}{k}
\left( \frac{a}{b} \right)^n
\left[ 0, 1 \right)
\left\{ x \in \mathbb{R} : x > 0 \right\}
\begin{pmatrix} a & b \\ c & d \end{pmatrix}
\begin{bmatrix} 1 & 0 \\ 0 & 1 \end{bmatrix}
\begin{vmatrix} a & b \\ c & d \end{vmatrix}
f(x) = \begin{cases} 1 & x > 0 \\ 0 & \text{otherwise} \end{cases}
\begin{aligned} a &= b + c \\ d &= e \end{aligned}
\hat{x} + \bar{y} + \tilde{z}
\vec{v} \cdot \vec{w}
\dot{x} = \ddot{y}
\overline{AB}
\underline{x}
\overbrace{a + b}^{n}
\underbrace{a + b}_{n}
\nabla \times \mathbf{E} = -\frac{\partial \mathbf{B}}{\partial t}
\mathcal{L}(\theta) = -\log p(x \mid \theta)
\mathfrak{g} \oplus \mathfrak{h}
\forall \epsilon > 0 \exists \delta
A \cup B \subseteq C \cap D
p \land q \Rightarrow \neg r
x_{i,j}^{(k)}
x_1, x_2, \ldots, x_n
f'(x) = 2x
\max_{x \in X} f(x)
\operatorname{softmax}(z)_i
\mathrm{d}x
\alpha \beta \gamma \Gamma \Omega
a \leq b \geq c \approx d
a \neq b
\langle u, v \rangle
\lfloor x \rfloor + \lceil y \rceil
|x| + \|y\|
O(n \log n)
\oint_C F \cdot dr
\iint_D f
\frac{1}{1 + \frac{1}{x}}
2^{2^n}
3.14 \times 10^{-5}
50\% + a \# b
\overset{a}{=}
\text{if } x \text{ is even}
a \equiv b
\bigcup_{i} A_i
\cos^2 \theta + \tan \phi
a < b
`.trim().split("\n");
