//! Finds the input, and decodes it.

use std::io::{self, IsTerminal, Read};

use crate::Failure;
use crate::arguments::Task;

pub fn read(task: &Task) -> Result<String, Failure> {
    let operands = task.operands();
    // A polynomial may start with `-`, so a mistyped option arrives as one.
    let is_option = |text: &&&str| {
        let name = text.split('=').next().unwrap_or_default();
        name.len() > 3 && name.starts_with("--") && name.chars().all(|c| c.is_ascii_lowercase() || c == '-')
    };
    if let Some(option) = operands.iter().find(is_option) {
        return Err(Failure::Usage(format!("there is no option {option}; see --help")));
    }
    let (source, bytes) = match (&task.options().file, &operands[..]) {
        (Some(path), _) if path.as_os_str() != "-" => (path.display().to_string(), std::fs::read(path)),
        (None, []) if io::stdin().is_terminal() => {
            return Err(Failure::Usage(
                "give a polynomial as an argument, with --file, or on standard input".into(),
            ));
        }
        (Some(_), _) | (None, [] | ["-"]) => {
            let mut bytes = Vec::new();
            ("standard input".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        }
        (None, _) => return Ok(operands.join(";\n")),
    };
    let text = bytes.map_err(|error| error.to_string()).and_then(decode);
    text.map_err(|cause| Failure::Usage(format!("cannot read {source}: {cause}")))
}

/// UTF-8, or UTF-16 or UTF-32 as told by a byte-order mark or by the zero bytes of a first ASCII character.
fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (units, rest) = bytes.as_chunks();
        char::decode_utf16(units.iter().copied().map(unit))
            .collect::<Result<String, _>>()
            .ok()
            .filter(|_| rest.is_empty())
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let (units, rest) = bytes.as_chunks();
        units
            .iter()
            .map(|&bytes| char::from_u32(unit(bytes)))
            .collect::<Option<String>>()
            .filter(|_| rest.is_empty())
    };
    let wide = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(u16::from_be_bytes),
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                format!(
                    "line {} is not UTF-8: save the text as UTF-8",
                    valid.split(|&byte| byte == b'\n').count()
                )
            });
        }
    };
    wide.ok_or_else(|| "it starts as UTF-16 or UTF-32, but is damaged: save the text as UTF-8".into())
}
