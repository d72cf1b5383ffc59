//! LaTeX's commands, apart from those for connectives: what is only layout, and what makes a name.

/// These change how a formula looks, and not what it says. `\text{…}` and its kin leave their
/// braces, which then group as brackets do.
const LAYOUT: &str = "( ) [ ] , ; : ! left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr \
    quad qquad displaystyle nonumber notag ensuremath";
const FONTS: &str = "text textit textrm texttt textsf mathbf mathit mathrm mathsf mathtt";
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon θtheta λlambda μmu πpi ρrho σsigma τtau \
    ϕphi φvarphi χchi ψpsi ωomega ℓell ΓGamma ΔDelta ΣSigma ΦPhi ΨPsi";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Layout,
    Font,
    /// `\bar` or `\overline`, which negate.
    Bar,
    Letter(char),
    /// `\\`.
    LineEnd,
    /// `\begin` or `\end`.
    Environment,
}

/// The command that `text` starts with, and its length in bytes.
pub fn command(text: &str) -> Option<(Command, usize)> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let name = rest.get(..letters.max(1))?;
    let is_in = |list: &str| list.split(' ').any(|known| known == name);
    let letter = |entry: &str| entry.chars().next().filter(|c| entry[c.len_utf8()..] == *name);
    let command = match name {
        "\\" => Command::LineEnd,
        "bar" | "overline" => Command::Bar,
        "begin" | "end" => Command::Environment,
        _ if name == " " || is_in(LAYOUT) => Command::Layout,
        _ if is_in(FONTS) => Command::Font,
        _ => Command::Letter(GREEK.split(' ').find_map(letter)?),
    };
    Some((command, 1 + name.len()))
}

/// What stands between the braces that `text` starts with.
pub fn argument(text: &str) -> Option<&str> {
    Some(text.strip_prefix('{')?.split_once('}')?.0)
}
