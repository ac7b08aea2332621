//! Writes a store. Each batch is one transaction, and is on the disk before the next begins.

use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, params};

use super::schema::{self, APPLICATION, CAPTURES, DATABASE, FORMAT, LOCK, Packer, TABLES, failure};
use super::{Batch, Limits};
use crate::base::files::write_error;
use crate::base::i18n::Result;
use crate::base::supervision::about_to_wait;
use crate::base::time::{HOUR, MINUTE, Micros, Moment, SECOND};
use crate::history::clips::ClipPart;
use crate::history::incident::Incident;
use crate::net::capture::CaptureWriter;
use crate::project::{Project, file, passwords};

/// A longer pause between two batches means that the PC slept, or that its clock was set.
const LONGEST_PAUSE: Micros = MINUTE;
/// The first batch comes at most this long after the listening has begun.
const OPENING: Micros = 2 * SECOND;
const PRUNE_EVERY: Micros = HOUR;

pub struct Writer {
    pub(super) folder: PathBuf,
    pub(super) limits: Limits,
    pub(super) database: Connection,
    /// These are the files of frames that are still being written.
    pub(super) clips: HashMap<String, CaptureWriter>,
    pub(super) capture_bytes: u64,
    /// This is the row of this run, and the time of its latest batch.
    run: Option<(i64, Moment)>,
    pruned_at: Option<Moment>,
    packer: Packer,
    /// The system lets go of the lock when the program ends, however it ends.
    _lock: File,
}

impl Writer {
    /// Opens a store, or makes one.
    pub fn open(folder: &Path, limits: Limits) -> Result<Self> {
        about_to_wait();
        let captures = folder.join(CAPTURES);
        fs::create_dir_all(&captures).map_err(|error| write_error(folder, &error))?;
        let path = folder.join(LOCK);
        let lock = File::options().create(true).write(true).truncate(false).open(&path);
        let lock = lock.map_err(|error| write_error(&path, &error))?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => msg!("store-in-use", path = folder),
            TryLockError::Error(error) => write_error(&path, &error),
        })?;
        let failed = |error| failure(folder, &error);
        let database = Connection::open(folder.join(DATABASE)).map_err(failed)?;
        database.busy_timeout(Duration::from_secs(10)).map_err(failed)?;
        if !schema::check_format(&database, folder)? {
            let versions =
                format!("PRAGMA application_id = {APPLICATION}; PRAGMA user_version = {FORMAT};");
            let creation =
                format!("PRAGMA auto_vacuum = INCREMENTAL; BEGIN; {TABLES} {versions} COMMIT;");
            database.execute_batch(&creation).map_err(failed)?;
        }
        // The write-ahead log lets others read meanwhile, and is kept small as it counts towards
        // the limit.
        let settings = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
            PRAGMA wal_autocheckpoint = 200; PRAGMA journal_size_limit = 1000000;";
        database.execute_batch(settings).map_err(failed)?;
        let folder = folder.to_owned();
        Ok(Self {
            folder,
            limits,
            database,
            clips: HashMap::new(),
            capture_bytes: 0,
            run: None,
            pruned_at: None,
            packer: Packer::new(),
            _lock: lock,
        })
    }

    /// Stores a batch, and gives the store's size.
    pub fn save(&mut self, batch: &Batch) -> Result<u64> {
        // Room is made first, so that a store which filled the disk can go on under a lower limit.
        if self.pruned_at.is_none_or(|time| time.abs_diff(batch.now) >= PRUNE_EVERY) {
            self.pruned_at = Some(batch.now);
            self.prune_by_age()?;
        }
        self.prune_by_size()?;
        let design = batch.design.as_ref().map(|(since, project)| {
            Ok((*since, self.packer.pack(stored_design(project)?.as_bytes())))
        });
        let design: Option<_> = Option::<Result<_>>::transpose(design)?;
        self.save_rows(batch, design).map_err(|error| failure(&self.folder, &error))?;
        batch.clips.iter().try_for_each(|part| self.save_clip(part))?;
        self.prune_by_size()
    }

    fn save_clip(&mut self, part: &ClipPart) -> Result<()> {
        let path = self.folder.join(CAPTURES).join(&part.name);
        let length = || fs::metadata(&path).map_or(0, |file| file.len());
        let before = length();
        let mut file =
            self.clips.remove(&part.name).map_or_else(|| CaptureWriter::create(&path), Ok)?;
        part.frames.iter().try_for_each(|frame| file.write(frame))?;
        file.sync()?;
        self.capture_bytes += length().saturating_sub(before);
        if !part.is_last {
            self.clips.insert(part.name.clone(), file);
        }
        Ok(())
    }

    fn save_rows(
        &mut self,
        batch: &Batch,
        design: Option<(Moment, Vec<u8>)>,
    ) -> rusqlite::Result<()> {
        let (rows, now) = (self.database.transaction()?, batch.now);
        let run = match self.run {
            Some((run, last)) if now.abs_diff(last) <= LONGEST_PAUSE => {
                rows.prepare_cached("UPDATE runs SET end = max(end, ?2) WHERE id = ?1")?
                    .execute(params![run, now])?;
                run
            }
            earlier => {
                // An incident may have begun while the store was being opened.
                let starts = batch.incidents.iter().map(|incident| incident.start);
                let just_before =
                    starts.filter(|&start| earlier.is_none() && now.since(start) <= OPENING);
                let start = just_before.fold(now, Moment::min);
                rows.execute(
                    "INSERT INTO runs (start, end, is_closed) VALUES (?1, ?2, 0)",
                    [start, now],
                )?;
                let run = rows.last_insert_rowid();
                let carry_over = "UPDATE incidents SET run = ?1 WHERE run = ?2 AND is_ongoing";
                earlier.map(|(earlier, _)| rows.execute(carry_over, [run, earlier])).transpose()?;
                run
            }
        };
        if let Some((since, project)) = design {
            let latest =
                "SELECT project FROM designs WHERE since <= ?1 ORDER BY since DESC LIMIT 1";
            let latest: Option<Vec<u8>> =
                rows.query_row(latest, [now], |row| row.get(0)).optional()?;
            if latest.as_ref() != Some(&project) {
                // It must come after any that an earlier run stored for the same minutes.
                let insert = "INSERT OR REPLACE INTO designs
                    SELECT max(?1, coalesce(max(since) + 1, 0)), ?2 FROM designs WHERE since <= ?3";
                rows.execute(insert, params![since, project, now])?;
            }
        }
        batch.incidents.iter().try_for_each(|incident| save_incident(&rows, incident, run))?;
        for id in &batch.removed {
            rows.execute("DELETE FROM incidents WHERE id = ?1", [id])?;
        }
        for (source, piece) in &batch.pieces {
            let insert = "INSERT INTO changes VALUES (?1, ?2, ?3, ?4, ?5)
                ON CONFLICT DO UPDATE SET end = ?3, is_key = ?4, records = ?5";
            rows.prepare_cached(insert)?.execute(params![
                source,
                piece.start,
                piece.end,
                piece.is_key,
                self.packer.pack(&piece.bytes)
            ])?;
        }
        for (source, minute) in &batch.minutes {
            let counts =
                [minute.cycles, minute.frames, minute.lost, minute.bytes].map(u64::cast_signed);
            let [cycles, frames, lost, bytes] = counts;
            let [shortest, longest] = [minute.shortest, minute.longest]
                .map(|time| (cycles > 0).then_some(time.cast_signed()));
            rows.prepare_cached(
                "INSERT OR REPLACE INTO minutes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            )?
            .execute(params![
                source,
                minute.start,
                minute.end,
                cycles,
                shortest,
                minute.mean(),
                longest,
                minute.jitter(),
                frames,
                lost,
                bytes
            ])?;
        }
        for (source, span) in &batch.presence {
            rows.prepare_cached("INSERT OR REPLACE INTO presence VALUES (?, ?, ?, ?)")?
                .execute(params![source, span.start, span.end, span.nodes.to_string()])?;
        }
        rows.commit()?;
        self.run = Some((run, now));
        Ok(())
    }

    /// Marks the run as ended, and leaves one file that can be read without the right to write.
    pub fn close(self) {
        if let Some((run, _)) = self.run {
            self.database.execute("UPDATE runs SET is_closed = 1 WHERE id = ?1", [run]).ok();
        }
        // This fails while somebody is reading, and the store is whole either way.
        self.database.busy_timeout(Duration::from_millis(200)).ok();
        self.database.execute_batch("PRAGMA journal_mode = DELETE").ok();
    }
}

/// A store is handed to colleagues, so it holds no passwords.
fn stored_design(project: &Project) -> Result<String> {
    file::to_text(&passwords::split(project).0)
}

fn save_incident(rows: &Connection, incident: &Incident, run: i64) -> rusqlite::Result<()> {
    let Incident { id, fault, start, end, is_ongoing, node_name, capture, .. } = incident;
    let signals = serde_json::to_string(&incident.signals).unwrap_or_default();
    let words = serde_json::to_string(&*incident.words).unwrap_or_default();
    let (nodes, severity, count) =
        (incident.nodes.to_string(), incident.severity.name(), incident.count.cast_signed());
    let insert =
        "INSERT OR REPLACE INTO incidents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    rows.prepare_cached(insert)?.execute(params![
        id,
        run,
        start,
        end,
        is_ongoing,
        fault.source,
        fault.subject,
        fault.kind,
        node_name,
        nodes,
        severity,
        count,
        capture,
        signals,
        words
    ])?;
    Ok(())
}
