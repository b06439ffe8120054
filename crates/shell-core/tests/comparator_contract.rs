//! The comparator contract, for every entry point.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::panic::{self, AssertUnwindSafe};
use std::ptr;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

type Compare<'a, T> = &'a dyn Fn(&T, &T) -> Ordering;
type EntryPoint<T> = (&'static str, fn(&mut [T], Compare<'_, T>));

/// Brings a run-time comparator to the entry points that want `Ord`.
#[repr(transparent)]
struct ByAmbient<T>(T);

/// The key of an element: its address, which holds for the one comparison that follows.
struct ByAddress<'a, T>(*const T, Compare<'a, T>);

thread_local!(static AMBIENT: Cell<*const ()> = const { Cell::new(ptr::null()) });

macro_rules! order {
    ($type:ty, |$a:ident, $b:ident| $ordering:expr) => {
        impl<T> Ord for $type {
            fn cmp(&self, $b: &Self) -> Ordering {
                let $a = self;
                $ordering
            }
        }
        impl<T> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        impl<T> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }
        impl<T> Eq for $type {}
    };
}

order!(ByAmbient<T>, |a, b| {
    // SAFETY: values of this type exist only inside `with_ord`, which stored this very type.
    unsafe { (*AMBIENT.get().cast::<Compare<'_, T>>())(&a.0, &b.0) }
});

order!(ByAddress<'_, T>, |a, b| {
    // SAFETY: the sorts compare two keys as soon as they have made them, and move nothing between.
    unsafe { a.1(&*a.0, &*b.0) }
});

fn with_ord<T>(v: &mut [T], compare: Compare<'_, T>, sort: fn(&mut [ByAmbient<T>])) {
    AMBIENT.set(ptr::from_ref(&compare).cast());
    // SAFETY: `ByAmbient` is transparent.
    sort(unsafe { &mut *(ptr::from_mut(v) as *mut [ByAmbient<T>]) });
}

const GAPS: [usize; 7] = [usize::MAX, 4, 0, 9, 4, 1000, 2];

fn entry_points<T>() -> [EntryPoint<T>; 12] {
    use shell_core::*;
    [
        ("sort", |v, c| with_ord(v, c, sort)),
        ("sort_by", |v, c| sort_by(v, c)),
        ("sort_by_key", |v, c| sort_by_key(v, |x| ByAddress(x, c))),
        ("try_sort_by", |v, c| try_sort_by(v, |a, b| Ok::<_, ()>(c(a, b))).unwrap()),
        ("compact::sort", |v, c| with_ord(v, c, compact::sort)),
        ("compact::sort_by", |v, c| compact::sort_by(v, c)),
        ("compact::sort_by_key", |v, c| compact::sort_by_key(v, |x| ByAddress(x, c))),
        ("sort_with_gaps", |v, c| with_ord(v, c, |v| sort_with_gaps(v, GAPS))),
        ("sort_with_gaps_by", |v, c| sort_with_gaps_by(v, GAPS, c)),
        ("h_sort", |v, c| with_ord(v, c, |v| [3, 1].into_iter().for_each(|h| h_sort(v, h)))),
        ("h_sort_by", |v, c| [3, 1].into_iter().for_each(|h| h_sort_by(v, h, c))),
        ("sort_by_index", |v, c| {
            sort_by_index(v, v.len(), GAPS, |v, i, j| c(&v[i], &v[j]).is_lt(), <[T]>::swap);
        }),
    ]
}

/// With `Extra = ()` it is word-sized, and takes the tuned sort's tiles.
struct Element<Extra> {
    id: u32,
    touches: Cell<u32>,
    extra: Extra,
}

trait Payload: PartialEq {
    fn of(id: u32) -> Self;
}

impl Payload for () {
    fn of(_: u32) {}
}

impl Payload for [u32; 256] {
    fn of(id: u32) -> Self {
        [id; 256]
    }
}

#[derive(PartialEq)]
#[repr(align(256))]
struct OverAligned(u32);

impl Payload for OverAligned {
    fn of(id: u32) -> Self {
        Self(id)
    }
}

thread_local!(static DROPPED: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) });

#[derive(PartialEq)]
struct Owned(Box<u32>);

impl Payload for Owned {
    fn of(id: u32) -> Self {
        Self(Box::new(id))
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|dropped| dropped.push(*self.0));
    }
}

/// Runs `sort` on a shuffle of `0..len`, with `answer(call number, a, b)` as the comparator, and
/// checks the contract. Returns the resulting order, or `None` if the comparator panicked.
fn run<P: Payload>(
    (name, sort): EntryPoint<Element<P>>,
    len: u32,
    answer: impl Fn(usize, u32, u32) -> Option<Ordering>,
) -> Option<Vec<u32>> {
    let mut ids: Vec<u32> = (0..len).collect();
    ids.shuffle(&mut Rng::seed_from_u64(len.into()));
    let element = |&id| Element { id, touches: Cell::new(0), extra: P::of(id) };
    let mut v: Vec<Element<P>> = ids.iter().map(element).collect();

    DROPPED.take();
    let touches = vec![Cell::new(0); v.len()];
    let calls = Cell::new(0);
    let gave_up = Cell::new(false);
    let compare = |a: &Element<P>, b: &Element<P>| {
        assert_ne!(a.id, b.id, "{name} compared an element with itself");
        for element in [a, b] {
            assert!(ptr::from_ref(element).is_aligned());
            element.touches.update(|count| count + 1);
            touches[element.id as usize].update(|count| count + 1);
        }
        answer(calls.replace(calls.get() + 1), a.id, b.id).unwrap_or_else(|| {
            gave_up.set(true);
            panic::resume_unwind(Box::new(()))
        })
    };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| sort(&mut v, &compare)));
    assert_eq!(outcome.is_err(), gave_up.get(), "{name} panicked by itself");
    assert_eq!(DROPPED.take(), [], "{name} dropped an element");

    let order: Vec<u32> = v.iter().map(|element| element.id).collect();
    v.sort_unstable_by_key(|element| element.id);
    for (id, element) in (0..).zip(&v) {
        assert!(element.id == id && element.extra == P::of(id), "{name} lost element {id}");
        assert_eq!(element.touches, touches[id as usize], "{name} lost a mutation");
    }
    DROPPED.take();
    drop(v);
    if std::mem::needs_drop::<P>() {
        assert!(DROPPED.take().into_iter().eq(0..len), "{name}: each element must drop once");
    }
    outcome.ok().map(|()| order)
}

macro_rules! for_each_payload {
    ($test:ident) => {{
        $test::<()>();
        $test::<Owned>();
        $test::<[u32; 256]>();
        $test::<OverAligned>();
    }};
}

#[test]
fn an_honest_comparator_sorts() {
    fn test<P: Payload>() {
        for entry in entry_points() {
            for len in (0..100).chain([257, 1000]) {
                let order = run::<P>(entry, len, |_, a, b| Some(a.cmp(&b))).unwrap();
                assert!(order.is_sorted(), "{} at length {len}", entry.0);
            }
        }
    }
    for_each_payload!(test);
}

#[test]
fn a_panic_at_any_comparison_keeps_every_element_and_mutation() {
    fn test<P: Payload>() {
        for entry in entry_points() {
            for len in [2, 7, 8, 13, 45] {
                let panic_at =
                    |at| run::<P>(entry, len, |call, a, b| (call < at).then(|| a.cmp(&b)));
                let panics = (0..).take_while(|&at| panic_at(at).is_none()).count();
                assert!(panics >= len as usize - 1);
            }
        }
    }
    for_each_payload!(test);
}

#[test]
fn a_panic_in_the_fallback_keeps_every_element() {
    fn test<P: Payload>() {
        // "Always less", once past the check for runs, exhausts the budget.
        let lie = |call| if call == 1 { Ordering::Greater } else { Ordering::Less };
        let panic_at =
            |at| run::<P>(entry_points()[1], 200, |call, _, _| (call < at).then(|| lie(call)));
        let last = (0..).step_by(41).take_while(|&at| panic_at(at).is_none()).last().unwrap();
        assert!(last > 200 * 8 * 8 / 2, "the budget was not used up");
    }
    for_each_payload!(test);
}

#[test]
fn lying_comparators_keep_every_element() {
    fn test<P: Payload>() {
        use Ordering::{Equal, Greater, Less};
        let rng = RefCell::new(Rng::seed_from_u64(3));
        let liars: [&dyn Fn(usize, u32, u32) -> Ordering; 6] = [
            &|_, _, _| Less,
            &|_, _, _| Equal,
            &|_, _, _| Greater,
            &|_, _, _| *[Less, Equal, Greater].choose(&mut *rng.borrow_mut()).unwrap(),
            &|call, _, _| [Less, Greater][call % 2],
            // Rock, paper, scissors.
            &|_, a, b| [Equal, Less, Greater][((a + 2 * b) % 3) as usize],
        ];
        for entry in entry_points() {
            for liar in liars {
                for len in [2, 3, 8, 31, 200] {
                    assert!(run::<P>(entry, len, |call, a, b| Some(liar(call, a, b))).is_some());
                }
            }
        }
    }
    for_each_payload!(test);
}

#[test]
fn zero_sized_elements_are_never_dropped() {
    thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });
    struct Nothing;
    impl Drop for Nothing {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + 1);
        }
    }
    for (name, sort) in entry_points() {
        let mut v: Vec<Nothing> = (0..50).map(|_| Nothing).collect();
        sort(&mut v, &|_, _| Ordering::Less);
        assert_eq!(DROPS.take(), 0, "{name}");
        drop(v);
        assert_eq!(DROPS.take(), 50, "{name}");
    }
    shell_core::sort(&mut [(); usize::MAX]);
}

#[test]
fn try_sort_by_stops_at_the_first_error() {
    fn test<T: Ord + Clone>(sorted: Vec<T>) {
        let mut input = sorted.clone();
        input.shuffle(&mut Rng::seed_from_u64(4));
        for failing_call in 1.. {
            let mut v = input.clone();
            let mut calls = 0;
            let result = shell_core::try_sort_by(&mut v, |a, b| {
                calls += 1;
                if calls >= failing_call { Err(calls) } else { Ok(a.cmp(b)) }
            });
            if calls < failing_call {
                assert!(result.is_ok() && v == sorted);
                return;
            }
            v.sort();
            assert!(result == Err(failing_call) && calls == failing_call && v == sorted);
        }
    }
    test((0..60_u64).collect());
    test((10..70).map(|i| i.to_string()).collect());
}

/// Sorting copies elements, and a unique pointer must come out as the only live copy.
#[test]
fn unique_pointers_stay_usable() {
    for len in [8, 9, 100, 1000] {
        let scrambled = || (0..len).map(|i: u32| i * 7919 % len);
        for (name, sort) in entry_points::<Box<u32>>() {
            let mut boxes: Vec<_> = scrambled().map(Box::new).collect();
            sort(&mut boxes, &Ord::cmp);
            assert!(boxes.into_iter().map(|boxed| *boxed).eq(0..len), "{name}");
        }
        for entry in 0..entry_points::<()>().len() {
            let mut targets: Vec<u32> = scrambled().collect();
            let mut pointers: Vec<&mut u32> = targets.iter_mut().collect();
            let (name, sort) = entry_points()[entry];
            sort(&mut pointers, &Ord::cmp);
            pointers.into_iter().zip(0..).for_each(|(target, rank)| *target += rank);
            assert!(targets.into_iter().eq(scrambled().map(|value| 2 * value)), "{name}");
        }
    }
}
