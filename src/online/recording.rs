//! The files that keep frames: one with all of them on request, and one for those around each
//! fault.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};

use jiff::Timestamp;

use crate::base::files::write_error;
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::{AtExit, Thread};
use crate::base::time::{Micros, Moment, SECOND};
use crate::net::capture::{CaptureWriter, Recorded};

pub const MEMORY_LIMIT_MB: usize = 32;
pub const DISK_LIMIT_MB: u64 = 500;
const BEFORE: Micros = 10 * SECOND;
const AFTER: Micros = 5 * SECOND;
const PREFIX: &str = "cellnet-fault-";

/// What a front end shows of the recorder.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    pub file: Option<PathBuf>,
    pub fault_folder: Option<PathBuf>,
    pub faults_saved: u64,
    pub problem: Option<Msg>,
    /// This many frames came faster than the disk took them.
    pub left_out: u64,
}

impl Recording {
    pub fn shortfall(&self) -> Option<Msg> {
        (self.left_out > 0).then(|| msg!("record-left-out", count = self.left_out))
    }
}

#[derive(Default)]
pub struct Files {
    pub status: Recording,
    file: Option<CaptureWriter>,
    stretch: VecDeque<Recorded>,
    stretch_bytes: usize,
    faults_seen: u64,
    /// The frames around a fault are to be saved at this moment of the session's time.
    save_at: Option<Moment>,
    saving: Option<(Thread, Receiver<Result<()>>)>,
}

impl Files {
    /// Starts a recording into this file. `None` ends the recording.
    pub fn record(&mut self, path: Option<PathBuf>) {
        self.write(CaptureWriter::flush);
        let created = path.as_deref().map(CaptureWriter::create).transpose();
        (self.file, self.status.problem) =
            created.map_or_else(|problem| (None, Some(problem)), |file| (file, None));
        self.status.file = self.file.as_ref().map(|file| file.path.clone());
    }

    fn write(&mut self, work: impl FnOnce(&mut CaptureWriter) -> Result<()>) {
        if let Some(Err(problem)) = self.file.as_mut().map(work) {
            (self.file, self.status.file, self.status.problem) = (None, None, Some(problem));
        }
    }

    pub fn datagram(&mut self, datagram: Recorded) {
        self.write(|file| file.write(&datagram));
        if self.status.fault_folder.is_none() {
            return;
        }
        let time = datagram.time;
        self.stretch_bytes += datagram.size();
        self.stretch.push_back(datagram);
        while let Some(old) = self.stretch.pop_front_if(|old| {
            old.time + BEFORE + AFTER < time || self.stretch_bytes > MEMORY_LIMIT_MB << 20
        }) {
            self.stretch_bytes -= old.size();
        }
    }

    /// Flushes the recording and saves a fault that is due. It must be called often, with how many
    /// faults there have been. Faults that follow each other closely share a file.
    pub fn review(&mut self, now: Moment, faults: u64) {
        self.write(CaptureWriter::flush);
        if std::mem::replace(&mut self.faults_seen, faults) < faults
            && self.status.fault_folder.is_some()
        {
            self.save_at.get_or_insert(now + AFTER);
        }
        if self.saving.as_ref().is_some_and(|(thread, _)| thread.is_finished()) {
            self.await_saving();
        }
        if self.saving.is_none() && self.save_at.is_some_and(|time| time <= now) {
            self.save();
        }
    }

    /// Finishes all writing. A fault is saved even if the time to record after it has not passed
    /// yet.
    pub fn finish(&mut self) {
        self.write(CaptureWriter::flush);
        self.await_saving();
        if self.save_at.is_some() {
            self.save();
            self.await_saving();
        }
    }

    fn await_saving(&mut self) {
        match self.saving.take().and_then(|(_, outcome)| outcome.recv().ok()) {
            Some(Ok(())) => self.status.faults_saved += 1,
            Some(Err(problem)) => self.status.problem = Some(problem),
            None => {}
        }
    }

    fn save(&mut self) {
        self.save_at = None;
        let Some(folder) = self.status.fault_folder.clone().filter(|_| !self.stretch.is_empty())
        else {
            return;
        };
        let stretch = std::mem::take(&mut self.stretch);
        self.stretch_bytes = 0;
        let (done, outcome) = channel();
        let failed = done.clone();
        let save = move || drop(done.send(save_stretch(&folder, &stretch, DISK_LIMIT_MB << 20)));
        let thread = Thread::spawn("fault_saver", AtExit::Await, save, move |problem| {
            drop(failed.send(Err(problem)));
        });
        self.saving = Some((thread, outcome));
    }
}

/// Saves the frames, and then deletes the oldest of the recorder's own files, down to `limit`
/// bytes.
fn save_stretch(folder: &Path, stretch: &VecDeque<Recorded>, limit: u64) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| write_error(folder, &error))?;
    let began = Timestamp::from_microsecond(stretch[0].time.shift_from(Moment::ZERO))
        .unwrap_or_default()
        .to_zoned(jiff::tz::TimeZone::system());
    let mut file = CaptureWriter::create(
        &folder.join(format!("{PREFIX}{}.pcapng", began.strftime("%Y-%m-%d_%H-%M-%S%.3f"))),
    )?;
    stretch.iter().try_for_each(|kept| file.write(kept))?;
    file.flush()?;

    let entries = std::fs::read_dir(folder).map_err(|error| write_error(folder, &error))?.flatten();
    let own = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX));
    let mut files: Vec<(PathBuf, u64)> = own
        .filter_map(|entry| Some((entry.path(), std::fs::metadata(entry.path()).ok()?.len())))
        .collect();
    files.sort();
    let mut total = 0;
    for (path, size) in files.iter().rev() {
        total += size;
        if total > limit && *path != file.path {
            std::fs::remove_file(path).map_err(|error| write_error(path, &error))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::Fault;
    use crate::testing::rig::Rig;
    use crate::testing::{QJ, uniform};

    fn files(folder: &Path) -> Vec<PathBuf> {
        let mut files: Vec<_> =
            std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        files.sort();
        files
    }

    #[test]
    fn only_the_frames_around_a_fault_are_saved() {
        let folder = tempfile::tempdir().unwrap();
        let mut recorder = Files::default();
        recorder.status.fault_folder = Some(folder.path().to_owned());
        let mut rig = Rig::turning(uniform(QJ, 3));
        for second in 0..40 {
            rig.fault(2, Fault::PowerOff, second >= 20);
            rig.run(SECOND);
            rig.log.drain(..).for_each(|sent| recorder.datagram(sent.recorded()));
            recorder.review(rig.cell.now(), rig.observer.view().total_events);
        }
        recorder.finish();
        let [saved] = &files(folder.path())[..] else { panic!("one fault makes one file") };
        let ring = crate::online::analyze(std::slice::from_ref(saved), Vec::new()).unwrap().ring;
        assert_eq!(
            (ring.events.back().unwrap().kind(), ring.events.back().unwrap().node),
            ("node-left", Some(2))
        );
        assert_eq!((ring.now + SECOND / 2).period_number(SECOND), 15);
    }

    #[test]
    fn memory_and_disk_stay_within_their_limits() {
        let folder = tempfile::tempdir().unwrap();
        let address = "127.0.0.1:55000".parse().unwrap();
        let recorded = |time, length| Recorded {
            time: Moment::after_zero(time),
            vlan: Default::default(),
            source: address,
            destination: address,
            bytes: vec![0; length].into(),
        };
        let mut recorder = Files::default();
        recorder.status.fault_folder = Some(folder.path().to_owned());
        (0..40_000).for_each(|time| recorder.datagram(recorded(time, 1024)));
        assert_eq!(recorder.stretch.len(), (32 << 20) / (1024 + size_of::<Recorded>()));

        std::fs::write(folder.path().join("a users own.pcapng"), [0; 9000]).unwrap();
        for second in 1..=5 {
            save_stretch(folder.path(), &[recorded(second * SECOND, 1000)].into(), 2500).unwrap();
        }
        let names: Vec<String> =
            files(folder.path()).iter().map(|path| path.display().to_string()).collect();
        assert!(
            names.len() == 3
                && names[0].ends_with("own.pcapng")
                && names[1].ends_with("04.000.pcapng"),
            "{names:?}"
        );
    }
}
