//! Finds the cells of a grid in a text, among the rules, titles and ratings that people add.

use crate::input::{MINUS_SIGNS, is_blank, parse_number};

/// The marks for an empty cell, apart from 0 and a dash.
const EMPTY: &str = "._*?#xXoO·•□";
const SEPARATORS: [char; 4] = ['\t', ',', ';', '|'];

#[cfg_attr(target_arch = "wasm32", inline(never))]
fn is_dash(c: char) -> bool {
    MINUS_SIGNS.contains(&c)
}

fn is_stroke(c: char) -> bool {
    is_dash(c) || c == '=' || ('\u{2500}'..='\u{257f}').contains(&c)
}

/// What may stand between two cells, whatever marks the empty ones.
fn is_border(c: char) -> bool {
    !is_dash(c) && (is_blank(c) || is_stroke(c) || "|!+,;[](){}\"'".contains(c))
}

pub fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// The pieces of `text` between the characters that `ends` picks, empty ones included.
fn split<'a>(text: &'a str, ends: &dyn Fn(char) -> bool) -> Vec<&'a str> {
    text.split(ends).collect()
}

/// How a text shows its empty cells, where the marks alone do not tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Marks,
    /// A dash is an empty cell, and not part of a rule.
    Dashes,
    /// A spreadsheet's or a table's fields, of which some are empty.
    Fields(char),
    /// Each cell is one column of the text, and a space is an empty one.
    Columns,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Part of the frame, or an empty line.
    Rule,
    /// One or more whole rows.
    Cells,
    /// A line such as `,,,,,,,,`, which is an empty row only if the grid needs one.
    Blank,
    /// A title or a rating, or else a row with a slip in it.
    Other,
}

pub struct Row<'a> {
    pub kind: Kind,
    /// Slices of the line.
    pub cells: Vec<&'a str>,
    /// Whether the line has text besides a whole grid, such as a rating.
    pub has_remark: bool,
}

/// A text as the rows of a grid.
pub struct Layout<'a> {
    pub side: usize,
    pub style: Style,
    /// One for each line.
    pub rows: Vec<Row<'a>>,
}

impl<'a> Layout<'a> {
    /// `lines` have no comments, and keep their blanks at both ends.
    pub fn new(lines: &[&'a str], side: usize) -> Self {
        let mut layout = Self { side, style: Style::Marks, rows: Vec::new() };
        let margin = layout.choose_style(lines);
        // Editors and forms trim the tabs at the end of a line, and pasting trims those of the last.
        let is_trimmed = !lines.iter().any(|line| line.ends_with('\t') && has_digit(line));
        let last = lines.iter().rposition(|line| has_digit(line));
        for (index, line) in lines.iter().enumerate() {
            let row = layout.row(line, margin, is_trimmed || Some(index) == last);
            layout.rows.push(row);
        }
        layout.settle_blank_rows();
        layout
    }

    /// The number in a cell, with 0 for an empty one.
    pub fn digit(&self, cell: &str) -> Option<u8> {
        let is_mark = |c| EMPTY.contains(c) || is_dash(c) || is_blank(c);
        // pandas writes a column that has gaps as floats.
        let cell = cell.strip_suffix(".0").filter(|whole| has_digit(whole)).unwrap_or(cell);
        match cell.strip_prefix(is_mark).unwrap_or(cell) {
            "" => Some(0),
            _ => parse_number(cell)
                .filter(|it| (0..=self.side as i64).contains(it))
                .map(|it| it as u8),
        }
    }

    /// The cells of the whole rows.
    pub fn count(&self) -> usize {
        self.rows.iter().filter(|row| row.kind == Kind::Cells).map(|row| row.cells.len()).sum()
    }

    /// Whether a row that is not whole is close enough to be meant as one.
    pub fn is_slip(&self, row: &Row) -> bool {
        let valid = row.cells.iter().filter(|cell| self.digit(cell).is_some()).count();
        row.kind == Kind::Other && 2 * valid > self.side.max(row.cells.len())
    }

    /// Whether the whole rows make one grid or several, and no other text interrupts a grid.
    pub fn is_whole(&self) -> bool {
        let (mut count, area) = (0, self.side * self.side);
        for row in &self.rows {
            match row.kind {
                Kind::Cells => count += row.cells.len(),
                Kind::Other if count % area > 0 => return false,
                _ => {}
            }
        }
        count > 0 && count % area == 0
    }

    pub fn are_cells(&self, cells: &[&str]) -> bool {
        cells.iter().all(|cell| self.digit(cell).is_some())
    }

    pub fn words(&self, line: &'a str) -> Vec<&'a str> {
        // `board = [[5, 3, 0, …` is how a program has it.
        let named = line.split_once('=').filter(|(name, _)| name.starts_with(char::is_alphabetic));
        let list = named.map(|(_, list)| list).filter(|list| list.contains(['[', '{']));
        let mut words = split(list.unwrap_or(line), &|c| {
            is_border(c) || is_dash(c) && self.style != Style::Dashes
        });
        words.retain(|word| !word.is_empty());
        words
    }

    /// Up to 9 by 9 a cell is one character, and in a larger grid it is a word.
    fn cells_of(&self, words: &[&'a str]) -> Vec<&'a str> {
        let mut cells = Vec::new();
        for word in words {
            cells.extend(word.split_inclusive(|_| self.side <= 9));
        }
        cells
    }

    fn are_rows(&self, cells: &[&str]) -> bool {
        !cells.is_empty() && cells.len().is_multiple_of(self.side) && self.are_cells(cells)
    }

    /// The fields of a line, provided that at most one is neither a cell nor empty.
    fn fields(&self, line: &'a str, separator: char) -> Option<Vec<&'a str>> {
        let line = match separator {
            '|' => line.trim_matches(is_blank).strip_prefix('|')?.strip_suffix('|')?,
            _ => line,
        };
        let mut fields = split(line, &|c| c == separator);
        fields.iter_mut().for_each(|field| *field = field.trim_matches(is_border));
        let odd = fields.iter().filter(|field| self.digit(field).is_none()).count();
        // A title stands alone in its row, and a slip among other cells.
        let filled = fields.iter().filter(|field| !field.is_empty()).count();
        (odd == 0 || odd == 1 && filled > 1 && fields.len() >= self.side).then_some(fields)
    }

    /// Sets the style, and gives the number of empty columns to the left of a spreadsheet's grid.
    fn choose_style(&mut self, lines: &[&'a str]) -> usize {
        let side = self.side;
        for separator in SEPARATORS {
            let (mut has_gap, mut left, mut right) = (false, usize::MAX, 0);
            for fields in lines
                .iter()
                .filter_map(|line| self.fields(line, separator))
                .filter(|it| self.are_cells(it))
            {
                let Some(first) = fields.iter().position(|it| !it.is_empty()) else { continue };
                let end = fields.iter().rposition(|it| !it.is_empty()).unwrap_or(first) + 1;
                let filled = fields.iter().filter(|it| !it.is_empty()).count();
                has_gap |= filled % side > 0 && (fields.len() >= side || filled < end - first);
                (left, right) = (left.min(first), right.max(end));
            }
            if has_gap {
                self.style = Style::Fields(separator);
                return Some(right.saturating_sub(side)).filter(|&it| it <= left).unwrap_or(0);
            }
        }
        self.style = Style::Dashes;
        for line in lines.iter().filter(|line| has_digit(line)) {
            let words = self.words(line);
            // A line of literals may have as many characters as a row.
            let has_mark = |word: &&str| word.contains(is_dash) && parse_number(word).is_none();
            let fits = |words: &[&'a str]| {
                words.iter().any(has_mark) && self.are_rows(&self.cells_of(words))
            };
            if fits(&words) || words.chunks(1).any(|it| it[0].len() >= side * side && fits(it)) {
                return 0;
            }
        }
        self.style = Style::Columns;
        let columns = || lines.iter().map(|line| self.columns(line)).filter(|it| !it.is_empty());
        let has_space = |cells: Vec<&str>| cells.len() == side && cells.contains(&" ");
        if side > 9 || columns().count() != side || !columns().any(has_space) {
            self.style = Style::Marks;
        }
        0
    }

    /// The row in a line of digits and spaces, perhaps with bars. It is empty for any other line.
    fn columns(&self, line: &'a str) -> Vec<&'a str> {
        let mut cells = self.cells_of(&split(line, &|c| c == '|'));
        let is_cell = |cell: &&str| *cell == " " || self.digit(cell).is_some_and(|digit| digit > 0);
        let is_row = cells.len() == self.side || cells.len() < self.side && has_digit(line);
        if !is_row || !cells.iter().all(is_cell) {
            cells.clear();
        }
        cells
    }

    fn row(&self, line: &'a str, margin: usize, may_be_trimmed: bool) -> Row<'a> {
        let (side, end) = (self.side, &line[line.len()..]);
        let whole = |cells: Vec<&'a str>| {
            let is_blank =
                cells.iter().all(|cell| *cell == "_" || cell.trim_matches(is_dash).is_empty());
            Row { kind: if is_blank { Kind::Blank } else { Kind::Cells }, cells, has_remark: false }
        };
        let other = |kind, cells| Row { kind, cells, has_remark: false };
        if let Style::Fields(separator) = self.style
            && let Some(mut cells) = self.fields(line, separator)
        {
            cells.drain(..margin.min(cells.len()));
            let width = if cells.len() >= side * side { side * side } else { side };
            while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if separator == '\t' && may_be_trimmed && cells.len() < side {
                cells.resize(side, end);
            }
            if self.are_rows(&cells) {
                return whole(cells);
            } else if has_digit(line) && line.contains(separator) {
                return other(Kind::Other, cells);
            }
        } else if self.style == Style::Columns
            && let mut cells = self.columns(line)
            && !cells.is_empty()
        {
            cells.resize(side, end);
            return whole(cells);
        }

        let words = self.words(line);
        let cells = self.cells_of(&words);
        let is_corner = |c| is_stroke(c) || is_border(c) || ".*:`/\\".contains(c);
        let is_drawn = line.contains(is_stroke) && line.chars().all(is_corner);
        if side == 9
            && let Some(row) = self.grid_in_one_word(&words)
        {
            row
        } else if self.are_rows(&cells) && !(is_drawn && line.contains('+')) {
            whole(cells)
        } else {
            other(if is_drawn || cells.is_empty() { Kind::Rule } else { Kind::Other }, cells)
        }
    }

    /// Collections have a puzzle a line, with its name, its rating or its solution beside it.
    fn grid_in_one_word(&self, words: &[&'a str]) -> Option<Row<'a>> {
        let (mut cells, mut used) = (Vec::new(), 0);
        for word in words.iter().flat_map(|word| split(word, &|c| c == ':')) {
            let grid = self.cells_of(&[word]);
            let is_solution = !cells.is_empty() && grid.iter().all(|it| self.digit(it) != Some(0));
            if grid.len() == self.side * self.side && self.are_cells(&grid) && !is_solution {
                cells.extend(grid);
                used += word.len();
            }
        }
        let has_remark = used < words.iter().map(|word| word.len()).sum();
        (used > 0).then_some(Row { kind: Kind::Cells, cells, has_remark })
    }

    /// Takes as rows none of the blank lines, those between the other rows, those up to the last
    /// other row, or all: whichever first completes the grid. What is left is padding or a rule.
    fn settle_blank_rows(&mut self) {
        let is_sure = |row: &Row| row.kind == Kind::Cells;
        let first = self.rows.iter().position(is_sure).unwrap_or(0);
        let end = self.rows.iter().rposition(is_sure).map_or(0, |last| last + 1);
        let (sure, all) = (self.count(), self.rows.len());
        let completes = |range: &std::ops::Range<usize>| {
            let blank = self.rows[range.clone()].iter().filter(|row| row.kind == Kind::Blank);
            sure + blank.map(|row| row.cells.len()).sum::<usize>() == self.side * self.side
        };
        let taken = [0..0, first..end, 0..end, 0..all].into_iter().find(completes).unwrap_or(0..0);
        for (index, row) in self.rows.iter_mut().enumerate() {
            if row.kind == Kind::Blank {
                row.kind = if taken.contains(&index) { Kind::Cells } else { Kind::Rule };
            }
        }
    }
}
