//! Reading files, and the data that comes of it.

use crate::json::{self, Reply};
use crate::run::Job;
use rollbook::data::MarketData;
use rollbook::definition::Market;
use rollbook::{Calculation, Notice};
use rollbook_import::{Detail, FileReport};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Reader(rollbook_import::Reader);

#[wasm_bindgen]
impl Reader {
    #[wasm_bindgen(constructor)]
    pub fn new(markets: &str, inspect: bool) -> Reply<Reader> {
        let detail = if inspect { Detail::Inspect } else { Detail::Load };
        Ok(Reader(rollbook_import::Reader::new(&json::read::<Vec<Market>>(markets)?, detail)))
    }

    pub fn open(&mut self, name: &str, bytes: Vec<u8>, hints: &str) -> Reply<()> {
        self.0.open(name, bytes, json::read(hints)?);
        Ok(())
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn settle(&mut self) -> bool {
        self.0.settle()
    }

    pub fn finish(self) -> Data {
        let loaded = self.0.finish();
        Data { files: loaded.files, data: loaded.data.map(Arc::new) }
    }
}

#[wasm_bindgen]
pub struct Data {
    files: Vec<FileReport>,
    data: Result<Arc<MarketData>, Vec<Notice>>,
}

#[wasm_bindgen]
impl Data {
    pub fn is_readable(&self) -> bool {
        self.data.is_ok()
    }

    /// What each file holds, with the notices of reading them or else the problems.
    pub fn describe(&self) -> Reply {
        #[derive(Serialize)]
        struct Description<'a> {
            files: &'a Vec<FileReport>,
            notices: &'a Vec<Notice>,
        }
        let notices = self.data.as_ref().map_or_else(|problems| problems, |data| &data.notices);
        json::write(&Description { files: &self.files, notices })
    }

    pub fn ask(&self, name: &str, args: &str) -> Reply {
        #[derive(Deserialize)]
        struct Question {
            index: String,
            options: String,
        }
        let Question { index, options } = json::read(args)?;
        match name {
            "needs" => {
                json::write(&rollbook::needs(json::definition(&index)?, self.data.clone()?, json::read(&options)?)?)
            }
            _ => Err(json::unknown(name)),
        }
    }

    pub fn calculate(&self, index: &str, options: &str) -> Reply<Job> {
        Ok(Job::new(Calculation::new(json::definition(index)?, self.data.clone()?, json::read(options)?)?))
    }
}
