//! What each letter, sign, control key and function key means. A screen binds a meaning, never such a key itself, so
//! that no key means two things. The arrows, Enter, Space, Tab, Esc and their like move and choose everywhere.

use crossterm::event::KeyCode::{self, Backspace, Down, End, F, Home, Left, PageDown, PageUp, Right, Up};

use super::keys::Key;

const fn char(c: char) -> Key {
    Key::char(c)
}

const fn ctrl(c: char) -> Key {
    Key::ctrl(c)
}

const fn key(code: KeyCode) -> Key {
    Key::of(code)
}

macro_rules! meanings {
    ($($(#[$about:meta])* $name:ident = $keys:expr;)*) => {
        $($(#[$about])* pub const $name: &[Key] = &$keys;)*
        pub const MEANINGS: &[&[Key]] = &[$($name),*];
    };
}

meanings! {
    HELP = [char('?'), key(F(1))];
    QUIT = [char('q'), ctrl('c')];
    MOUSE = [char('M')];
    EXPORT = [char('x'), key(F(9))];
    MENU = [char('m')];
    PALETTE = [char(':')];
    /// The home screen's ways to start, in order.
    START = [char('1'), char('2'), char('3'), char('4'), char('5'), char('6'), char('7'), char('8'), char('9')];

    UP = [key(Up), char('k')];
    DOWN = [key(Down), char('j')];
    /// Beside the arrow, where that does not step.
    LEFT = [char('h')];
    RIGHT = [char('l')];
    /// Terminal.app may keep Home and End for scrolling.
    FIRST = [key(Home), char('0')];
    LAST = [key(End), char('$')];
    PAN_UP = [char('K'), Key::shift(Up)];
    PAN_DOWN = [char('J'), Key::shift(Down)];
    PAN_LEFT = [char('H'), Key::shift(Left)];
    PAN_RIGHT = [char('L'), Key::shift(Right)];

    /// Let it go on by itself.
    PLAY = [char('p')];
    FASTER = [char('+'), char('=')];
    SLOWER = [char('-')];
    TAKE_BACK = [key(Backspace)];
    /// An answer, or the end of a stage.
    NEXT_RESULT = [char(';')];
    PREVIOUS_RESULT = [char(',')];
    STEP_OVER = [char('s'), char(']')];
    STEP_OUT = [char('S'), char('}')];
    BACK_OVER = [char('[')];
    BACK_OUT = [char('{')];
    RETRY = [char('G')];
    SPY = [char('*')];
    STEP_SIZE = [char('z')];
    GO_TO = [char('g')];
    RUN_TO = [char('r')];
    SEARCH = [char('/')];
    SEARCH_AGAIN = [char('N')];

    /// Type a new one of what the screen works on.
    NEW = [char('n')];
    EDIT = [char('e')];
    /// Look inside what is chosen.
    OPEN = [char('o')];
    NEXT_EXAMPLE = [char('c')];
    BY_HAND = [char('u')];
    QUIZ = [char('Q')];
    BOTTOM_UP = [char('B')];
    WHY = [char('w')];
    /// Say what was wanted.
    EXPECT = [char('W')];
    INSPECT = [char('I')];
    WARNINGS = [char('!')];

    /// Another way to show the same problem.
    NEXT_VIEW = [char('v')];
    PREVIOUS_VIEW = [char('V')];
    DEEPER = [char('>')];
    SHALLOWER = [char('<')];
    FOLD = [char('f')];
    RESET_FOLDS = [char('F')];
    /// As a drawing or as lines.
    TREE = [char('t')];
    TREE_ALONE = [char('a')];
    /// The rules behind the step.
    DEFINITION = [char('d')];
    HIDE = [char('b')];
    READING = [char('R')];
    VARIABLE = [char('i')];
    NOTATION = [char('T')];
    SUGAR = [char('.')];
    NUMERALS = [char('^')];

    SUBSTITUTE = [char('y')];
    DIALECT = [char('D')];
    OCCURS_CHECK = [char('O')];
    RENAME_APART = [char('A')];
    CLAUSIFY = [char('C')];
    PROVE = [char('P')];
    EVALUATE = [char('E')];

    SAVE = [ctrl('s')];
    /// Where there is nothing to undo, the terminal's own meaning holds: suspend.
    UNDO = [ctrl('z')];
    REDO = [ctrl('y')];
    CUT = [ctrl('x')];
    /// Windows Terminal keeps Ctrl-V.
    PASTE = [ctrl('v'), key(F(10))];
    /// Terminal.app sends ↑ and ↓ without their Shift.
    SELECT = [ctrl('q')];
    LINE_ENDS = [ctrl('e')];
    SELECT_ALL = [ctrl('a')];
    /// Most terminals send the same byte for Ctrl-/ as for Ctrl-7, and it is read as the latter.
    FIND = [ctrl('/'), key(F(12)), ctrl('7')];
    REPAIR = [ctrl('f')];
    NEXT_MISTAKE = [ctrl('g'), key(F(8))];
    VARIABLE_CASE = [ctrl('l')];
    /// Of a lesson, or of the open files.
    NEXT_PAGE = [ctrl('n')];
    PREVIOUS_PAGE = [ctrl('p')];
    HINT = [ctrl('t'), key(F(2))];
    SHOW_ME = [ctrl('o'), key(F(3))];
    AGAIN = [key(F(4))];
    TEST = [ctrl('r'), key(F(5))];
    TOPIC = [key(F(6))];
    DIFFICULTY = [key(F(7))];
}

// The keys that have a second meaning.

/// A formula has no call to step out of.
pub const SKOLEMISE: &[Key] = &[STEP_OUT[0]];
/// Only where a question waits for one of them.
pub const YES: &[Key] = SUBSTITUTE;
pub const NO: &[Key] = NEW;
/// Only while text is selected in the editor. Copying ends the selection, so the key then quits again.
pub const COPY: &[Key] = &[QUIT[1]];

// Where there are no pages to turn, the page keys go all the way.

pub const TOP: &[Key] = &[FIRST[0], key(PageUp), FIRST[1]];
pub const BOTTOM: &[Key] = &[LAST[0], key(PageDown), LAST[1]];
