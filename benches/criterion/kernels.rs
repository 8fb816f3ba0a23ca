//! The hottest kernels, with their throughput in butterflies, multiply-adds or products of words.

use criterion::{Criterion, Throughput};
use fqx_kernel::ntt::Transform;
use fqx_kernel::{Backend, Buffer, binary, word};
use rand_core::Rng;

use crate::rng;

pub(crate) fn run(criterion: &mut Criterion) {
    let (backend, rng) = (Backend::current(), &mut rng());
    let mut below = |bound: u64, len| Vec::from_iter((0..len).map(|_| rng.next_u64() % bound));
    let mut group = criterion.benchmark_group("kernel");

    let (len, transform) = (4096, Transform::new(backend, 4096));
    let (input, mut spectrum) = (below(1 << 49, len), Buffer::zeroed(len));
    group.throughput(Throughput::Elements(len as u64 / 2 * u64::from(len.ilog2())));
    group.bench_function("ntt/4096", |b| b.iter(|| transform.forward(0, &input, &mut spectrum)));

    let (count, height, columns) = (32, 128, 2048);
    group.throughput(Throughput::Elements((count * height * columns) as u64));
    for p in [251, 65_521, (1 << 50) - 27, (1 << 60) - 93] {
        let (modulus, entries) = (word::Modulus::new(backend, p), below(p, height * columns));
        let matrix = modulus.matrix(&Vec::from_iter(entries.chunks(columns)), columns);
        let vectors = Vec::from_iter(entries.chunks(height).take(count));
        let mut sums = vec![0; count * columns];
        let mut outs = Vec::from_iter(sums.chunks_mut(columns));
        group.bench_function(format!("matrix/{p}"), |b| {
            b.iter(|| modulus.add_matrix_product(&mut outs, &vectors, &matrix));
        });
    }

    let words = 256;
    let (left, right, mut product) = (below(!0, words), below(!0, words), vec![0; 2 * words]);
    // Karatsuba's method, taken down to single words.
    group.throughput(Throughput::Elements(3u64.pow(words.ilog2())));
    group.bench_function("carry-less/16384", |b| {
        b.iter(|| binary::mul(backend, &mut product, &left, &right));
    });
}
