//! The UI thread's time for a frame, with 254 live nodes. `docs/performance.md` gives the method.

fn main() {
    println!("{:<26} {:>10} {:>10}", "view", "median ms", "99 % ms");
    for (view, times) in cellnet::window_frame_times() {
        let percentile = |percent: usize| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1000.0;
        println!("{view:<26} {:>10.2} {:>10.2}", percentile(50), percentile(99));
    }
}
