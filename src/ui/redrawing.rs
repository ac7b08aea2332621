//! How often live values are redrawn. A window may stand open for weeks on a PC with other work.

use std::time::Duration;

use egui::Context;

/// Live panels are redrawn this often while somebody uses the window.
pub const LIVE_FRAME: Duration = Duration::from_millis(40);
const IDLE_FRAME: Duration = Duration::from_millis(250);
/// With no graphics card, the processor draws every pixel, which costs far more.
const IDLE_FRAME_IN_SOFTWARE: Duration = Duration::from_secs(2);
const SECONDS_UNTIL_IDLE: f64 = 10.0;

#[derive(Default)]
pub struct Redrawing {
    pub is_in_software: bool,
    /// The user last did something at this time of egui's clock.
    used_at: f64,
}

impl Redrawing {
    /// Gives the time until the next frame. It is called at each frame of a live mode.
    pub fn pause(&mut self, ctx: &Context) -> Duration {
        let (now, is_used) = ctx.input(|input| (input.time, !input.events.is_empty()));
        if is_used {
            self.used_at = now;
        }
        if now - self.used_at < SECONDS_UNTIL_IDLE {
            LIVE_FRAME
        } else if self.is_in_software {
            IDLE_FRAME_IN_SOFTWARE
        } else {
            IDLE_FRAME
        }
    }
}

/// Tells whether the processor does the drawing, as in a virtual machine.
pub fn is_in_software(created: &eframe::CreationContext) -> bool {
    use eframe::glow::{HasContext, RENDERER};
    // Without OpenGL the window has fallen back on Direct3D, which means that it has no driver.
    let Some(gl) = &created.gl else { return true };
    // SAFETY: The context is current while the application is created, and this only asks its name.
    let name = unsafe { gl.get_parameter_string(RENDERER) };
    ["llvmpipe", "softpipe", "SwiftShader", "Basic Render"].iter().any(|known| name.contains(known))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_that_is_left_alone_slows_down_until_it_is_touched() {
        let (ctx, mut redrawing) = (Context::default(), Redrawing::default());
        let mut pause_at = |time: f64, is_touched: bool| {
            let touch = is_touched.then_some(egui::Event::PointerMoved(egui::pos2(1.0, 1.0)));
            let events = touch.into_iter().collect();
            let mut pause = Duration::ZERO;
            let input = egui::RawInput { time: Some(time), events, ..Default::default() };
            ctx.run_ui(input, |ui| pause = redrawing.pause(ui.ctx())).textures_delta.clear();
            pause
        };
        let pauses = [(100.0, true), (109.0, false), (111.0, false), (500.0, true), (501.0, false)]
            .map(|(time, is_touched)| pause_at(time, is_touched));
        assert_eq!(pauses, [LIVE_FRAME, LIVE_FRAME, IDLE_FRAME, LIVE_FRAME, LIVE_FRAME]);
    }
}
