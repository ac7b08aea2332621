//! Separates the rings that one capture or adapter holds, and gives each its own observer.

use std::net::Ipv4Addr;

use super::Wire;
use super::listening::Trouble;
use super::observer::{Datagram, Designed, Examined, Foreign, Health, Observer, RingView, Traced};
use super::wire::{Header, Kind};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};

/// At most this many rings are followed. Frames of further rings count as other traffic.
pub const MOST_RINGS: usize = 64;
/// The rings are told this often that time has passed, while only other packets come.
const SWEEP: Micros = 100 * MILLISECOND;
/// From this many packets a second, other traffic is a load on the ring, and more than a PC's
/// chatter.
const HEAVY_TRAFFIC: u32 = 200;
/// A node that has called for this long with no ring to show for it is alone on its subnet.
const ALONE_AFTER: Micros = 2 * SECOND;
/// Two adapters hear one ring if most of its first tokens came to both within this time.
const SAME_MOMENT: Micros = 300;
const TOKENS_COMPARED: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RingId {
    pub wire: Wire,
    pub subnet: [u8; 3],
}

/// Which ring a design describes.
#[derive(Clone, Debug, PartialEq)]
pub struct Expected {
    /// `None` means the first ring that is heard, on the subnet that is listened to if there is
    /// one.
    pub ring: Option<RingId>,
    pub design: Vec<Designed>,
}

pub struct Ring {
    pub id: RingId,
    pub observer: Observer,
    /// This moment on the caller's clock is time 0 in the ring's view.
    pub origin: Moment,
    /// This is its first sender, and when that was heard.
    first: (Ipv4Addr, Moment),
    first_tokens: Vec<(Header, Moment)>,
    /// This tells whether it has been noted that a second adapter hears this ring.
    has_twin: bool,
}

impl Ring {
    pub fn view(&self) -> &RingView {
        self.observer.view()
    }

    /// Tells whether both are one ring, heard on two adapters or with and without its VLAN tag.
    fn is_same_as(&self, other: &Self) -> bool {
        let [own_vlan, other_vlan] = [self.id.wire.vlan, other.id.wire.vlan];
        if self.id.subnet != other.id.subnet
            || (own_vlan != other_vlan && own_vlan.is_tagged() && other_vlan.is_tagged())
        {
            return false;
        }
        let is_shared = |&&(header, time): &&(Header, Moment)| {
            other
                .first_tokens
                .iter()
                .any(|token| token.0 == header && token.1.abs_diff(time) <= SAME_MOMENT)
        };
        let nodes = |ring: &Self| {
            ring.view().nodes().map(|node| (node.number, node.mac)).collect::<Vec<_>>()
        };
        self.first_tokens.iter().filter(is_shared).count() * 4 > self.first_tokens.len() * 3
            && nodes(self) == nodes(other)
    }
}

/// The other traffic on one wire in the current second.
struct Load {
    wire: Wire,
    second: u64,
    packets: u32,
}

/// All rings that are heard, each with its own observer. A ring is identified by its adapter, VLAN
/// and subnet. The caller hands in every packet, reports silences and dropped packets, and calls
/// [`Self::finish`] at the end. [`Self::listed`] gives each ring once, even if two adapters hear
/// it.
pub struct Rings {
    rings: Vec<Ring>,
    /// This is the subnet that is listened to, whose rings come first.
    subnet: Option<[u8; 3]>,
    disorder: Micros,
    expected: Vec<Expected>,
    guest: Option<u8>,
    origin: Option<Moment>,
    /// For each adapter, this holds when its rings were last told the time, and its latest time.
    clocks: Vec<(Moment, Moment)>,
    loads: Vec<Load>,
    is_cut_off: bool,
    is_traced: bool,
    /// This counts every packet that was heard.
    pub packets: u64,
    /// More than [`MOST_RINGS`] rings were heard.
    pub has_too_many: bool,
}

impl Rings {
    /// Frames may come up to `disorder` out of time order.
    pub fn new(subnet: Option<[u8; 3]>, disorder: Micros, expected: Vec<Expected>) -> Self {
        Self {
            rings: Vec::new(),
            subnet,
            disorder,
            expected,
            guest: None,
            origin: None,
            clocks: Vec::new(),
            loads: Vec::new(),
            is_cut_off: false,
            is_traced: false,
            packets: 0,
            has_too_many: false,
        }
    }

    /// Gives the rings that have sent FL-net frames, each once. Those on the subnet that is
    /// listened to come first, and then those that turn go before the others, in the order in which
    /// they began.
    pub fn listed(&self) -> Vec<&Ring> {
        let mut rings: Vec<&Ring> =
            self.rings.iter().filter(|ring| ring.view().nodes().next().is_some()).collect();
        rings.sort_by_key(|ring| (!self.is_wanted(ring.id), ring.first_tokens.is_empty()));
        let mut listed: Vec<&Ring> = Vec::new();
        for ring in rings {
            match listed.iter_mut().find(|known| ring.is_same_as(known)) {
                // A fault that only one adapter heard must not be hidden.
                Some(known)
                    if known.view().assess().health != Health::Faulty
                        && ring.view().assess().health == Health::Faulty =>
                {
                    *known = ring;
                }
                Some(_) => {}
                None => listed.push(ring),
            }
        }
        listed
    }

    /// Gives the ring to show where none is listed: one on which only unreadable data came.
    pub fn first(&self) -> Option<&Ring> {
        self.rings.first()
    }

    pub fn is_wanted(&self, id: RingId) -> bool {
        self.subnet.is_none_or(|subnet| subnet == id.subnet)
    }

    /// Gives the view to show before any frame has come.
    pub fn unheard(&self) -> RingView {
        let mut observer = Observer::new(Moment::ZERO, 0);
        observer.expect(
            self.expected.first().map(|expected| expected.design.clone()).unwrap_or_default(),
        );
        observer.handle_link(!self.is_cut_off);
        observer.view().clone()
    }

    /// Tells how many faults all rings have had so far.
    pub fn faults(&self) -> u64 {
        let groups = self.rings.iter().flat_map(|ring| ring.view().groups.iter());
        groups.filter(|group| group.latest.is_fault()).map(|group| group.count).sum()
    }

    pub fn expect(&mut self, expected: Vec<Expected>) {
        self.expected = expected;
        for index in 0..self.rings.len() {
            let design = self.design_of(index);
            self.rings[index].observer.expect(design);
        }
    }

    /// Has every ring keep what [`Self::take_traced`] gives, which must then be called often.
    pub fn trace(&mut self) {
        self.is_traced = true;
        self.rings.iter_mut().for_each(|ring| ring.observer.trace());
    }

    /// Gives what each ring has heard since the last call.
    pub fn take_traced(&mut self) -> impl Iterator<Item = (&Ring, Traced)> {
        self.rings.iter_mut().map(|ring| {
            let traced = ring.observer.take_traced();
            (&*ring, traced)
        })
    }

    /// Notes that this number is Cellnet's own maintenance node.
    pub fn expect_guest(&mut self, number: u8) {
        self.guest = Some(number);
        self.rings.iter_mut().for_each(|ring| ring.observer.expect_guest(number));
    }

    /// Hands a datagram to the ring that it belongs to, and gives that ring's observer.
    #[inline]
    pub fn handle_datagram(
        &mut self,
        wire: Wire,
        datagram: &Datagram,
        examined: &Examined,
    ) -> Option<&mut Observer> {
        let [a, b, c, _] = datagram.source.octets();
        let id = RingId { wire, subnet: [a, b, c] };
        let Some(index) = self
            .rings
            .iter()
            .position(|ring| ring.id == id)
            .or_else(|| self.add(id, datagram, examined))
        else {
            self.handle_other_traffic(wire, datagram.time, Some(datagram.source));
            return None;
        };
        self.packets += 1;
        let ring = &mut self.rings[index];
        if ring.first_tokens.len() < TOKENS_COMPARED
            && let Ok((header, _)) = examined.header
            && header.kind() == Kind::Token
        {
            ring.first_tokens.push((header, datagram.time));
        }
        ring.observer.handle_examined(datagram, examined);
        self.note_time(wire.adapter, datagram.time);
        Some(&mut self.rings[index].observer)
    }

    /// Counts a packet that is not for FL-net's ports.
    pub fn handle_other_traffic(&mut self, wire: Wire, time: Moment, source: Option<Ipv4Addr>) {
        self.packets += 1;
        self.origin.get_or_insert(time);
        self.note_time(wire.adapter, time);
        let Some(load) = self.loads.iter_mut().find(|load| load.wire == wire) else { return };
        if std::mem::replace(&mut load.second, time.period_number(SECOND))
            != time.period_number(SECOND)
        {
            load.packets = 0;
        }
        load.packets += 1;
        if load.packets == HEAVY_TRAFFIC {
            for ring in
                self.rings.iter_mut().filter(|ring| ring.id.wire == wire && ring.view().frames > 0)
            {
                ring.observer.handle_foreign(Foreign::Heavy, source, self.packets);
            }
        }
    }

    /// Notes that the system threw away this many packets of an adapter.
    pub fn handle_drops(&mut self, adapter: u16, count: u64) {
        self.on_adapter(adapter).for_each(|observer| observer.handle_drops(count));
    }

    pub fn handle_link(&mut self, is_up: bool) {
        self.is_cut_off = !is_up;
        self.rings.iter_mut().for_each(|ring| ring.observer.handle_link(is_up));
    }

    /// Notes that nothing has come on any adapter up to `time`.
    pub fn handle_silence(&mut self, time: Moment) {
        self.rings.iter_mut().for_each(|ring| ring.observer.handle_silence(time));
    }

    /// Settles every ring. Call it when no more packets will come.
    pub fn finish(&mut self) {
        for (adapter, (_, latest)) in (0..).zip(self.clocks.clone()) {
            self.on_adapter(adapter).for_each(|observer| observer.handle_silence(latest));
        }
        self.rings.iter_mut().for_each(|ring| ring.observer.finish());
        self.compare_rings(Moment::NEVER);
    }

    fn on_adapter(&mut self, adapter: u16) -> impl Iterator<Item = &mut Observer> {
        self.rings
            .iter_mut()
            .filter(move |ring| ring.id.wire.adapter == adapter)
            .map(|ring| &mut ring.observer)
    }

    #[cold]
    fn add(&mut self, id: RingId, datagram: &Datagram, examined: &Examined) -> Option<usize> {
        // Data that is not FL-net makes no ring, but it is worth a word where there is nothing
        // else.
        if examined.header.is_err() && !(self.rings.is_empty() && self.is_wanted(id)) {
            return None;
        }
        if self.rings.len() == MOST_RINGS {
            self.has_too_many = true;
            return None;
        }
        let origin = datagram.time.min(*self.origin.get_or_insert(datagram.time));
        let mut observer = Observer::new(origin, self.disorder);
        self.guest.into_iter().for_each(|number| observer.expect_guest(number));
        if self.is_traced {
            observer.trace();
        }
        let first = (datagram.source, datagram.time);
        self.rings.push(Ring {
            id,
            observer,
            origin,
            first,
            first_tokens: Vec::new(),
            has_twin: false,
        });
        if self.loads.iter().all(|load| load.wire != id.wire) {
            self.loads.push(Load { wire: id.wire, second: 0, packets: 0 });
        }
        let index = self.rings.len() - 1;
        let design = self.design_of(index);
        self.rings[index].observer.expect(design);
        Some(index)
    }

    fn design_of(&self, index: usize) -> Vec<Designed> {
        let is_first = self.rings.iter().position(|ring| self.is_wanted(ring.id)) == Some(index);
        let found = self
            .expected
            .iter()
            .find(|expected| expected.ring.map_or(is_first, |id| id == self.rings[index].id));
        found.map(|expected| expected.design.clone()).unwrap_or_default()
    }

    /// Another ring's packets show that time passes for one that has fallen silent. Adapters may
    /// lag behind each other.
    #[inline]
    fn note_time(&mut self, adapter: u16, time: Moment) {
        if self.clocks.len() <= adapter.into() {
            self.clocks.resize(usize::from(adapter) + 1, (Moment::ZERO, Moment::ZERO));
        }
        let (swept, latest) = &mut self.clocks[usize::from(adapter)];
        *latest = time;
        if swept.abs_diff(time) >= SWEEP {
            *swept = time;
            self.on_adapter(adapter).for_each(|observer| observer.handle_silence(time));
            self.compare_rings(time);
        }
    }

    fn compare_rings(&mut self, now: Moment) {
        let count = self.rings.len();
        for (own, other) in (0..count).flat_map(|own| (0..count).map(move |other| (own, other))) {
            let Ok([own, other]) = self.rings.get_disjoint_mut([own, other]) else { continue };
            let is_alone = other.first_tokens.is_empty()
                && other.view().frames > 0
                && now.since(other.first.1) > ALONE_AFTER;
            // Rings share the loopback interface on purpose.
            if is_alone
                && own.id.wire == other.id.wire
                && own.view().is_turning()
                && !other.first.0.is_loopback()
            {
                own.observer.handle_foreign(
                    Foreign::OtherSubnet,
                    Some(other.first.0),
                    self.packets,
                );
            }
            if !own.has_twin && own.is_same_as(other) {
                own.has_twin = true;
                own.observer.note_trouble(Trouble::SecondAdapter);
            }
        }
    }
}
