//! Times library calls, with the polynomials built beforehand.
//!
//! `cargo bench --bench library` prints the time for each row of Table 1 under each method.
//! `compare.py` passes `QUESTION METHOD RANGE THREADS SECONDS FILE [WIDTH]` instead, so that the
//! peers get the very same polynomials, and reads one JSON object back. `polycool DEGREE SECONDS`
//! times a batch of short rows beside that crate.

mod short_rows;

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use zerocount::{
    Answer, Engine, IntervalPolynomial, Method, Policy, Proof, Range, Table1Row, Tier, Verdict,
};

type Outcome<T> = Result<T, Box<dyn Error>>;
type Question = fn(&Engine, &IntervalPolynomial, &Range) -> zerocount::Result<(usize, Proof)>;

fn main() -> Outcome<()> {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [name, degree, seconds] = &words[..]
        && name == "polycool"
    {
        return short_rows::beside_polycool(degree.parse()?, seconds.parse()?);
    }
    let [question, method, range, threads, seconds, file, width @ ..] = &words[..] else {
        return table1();
    };
    let polynomials = match width {
        [width] => read_doubles(file, width.parse()?)?,
        _ => read_text(file)?,
    };
    let job = Job {
        engine: Engine::new(Policy::default().method(method.parse()?)),
        question: named(question).ok_or("there is no such question")?,
        range: range.parse()?,
        polynomials,
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).build()?;
    let seconds = seconds.parse()?;
    let (seconds, answers) = pool.install(|| job.time(seconds))?;
    let values: Vec<_> = answers.iter().map(|(value, _)| value).collect();
    let total = |of: fn(&Proof) -> usize| answers.iter().map(|(_, p)| of(p)).sum::<usize>();
    println!(
        r#"{{"seconds": {seconds}, "answers": {values:?}, "escalated": {}, "chains": [{}, {}], "steps": [{}, {}]}}"#,
        total(|proof| usize::from(proof.tier() > Tier::F64)),
        total(Proof::chains),
        total(Proof::chains_escalated),
        total(Proof::steps),
        total(Proof::steps_escalated),
    );
    Ok(())
}

fn table1() -> Outcome<()> {
    println!("degree      t      sturm  subdivision       auto   (µs for one polynomial)");
    for row in Table1Row::ALL {
        print!("{:6} {:6}", row.degree(), row.t());
        for (method, width) in [(Method::Sturm, 10), (Method::Subdivision, 12), (Method::Auto, 10)]
        {
            let job = Job {
                engine: Engine::new(Policy::default().method(method)),
                question: count,
                range: row.range(),
                polynomials: (0..1000).map(|index| row.family().sample(1, index)).collect(),
            };
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
            print!(" {:width$.2}", pool.install(|| job.time(0.3))?.0 * 1e6);
        }
        println!();
    }
    Ok(())
}

struct Job {
    engine: Engine,
    question: Question,
    range: Range,
    polynomials: Vec<IntervalPolynomial>,
}

impl Job {
    /// The seconds for one polynomial in the median pass over all of them, and the answers.
    fn time(&self, seconds: f64) -> zerocount::Result<(f64, Vec<(usize, Proof)>)> {
        let ask = |engine: &Engine, f: &_| (self.question)(engine, black_box(f), &self.range);
        let start = Instant::now();
        let answers = self.engine.batch(&self.polynomials, ask);
        let answers: Vec<_> = answers.into_iter().collect::<Result<_, _>>()?;
        let mut passes = vec![start.elapsed().as_secs_f64()];
        while start.elapsed().as_secs_f64() < seconds {
            let pass = Instant::now();
            if rayon::current_num_threads() == 1 {
                self.polynomials.iter().for_each(|f| drop(black_box(ask(&self.engine, f))));
            } else {
                black_box(self.engine.batch(&self.polynomials, ask));
            }
            passes.push(pass.elapsed().as_secs_f64());
        }
        passes.sort_by(f64::total_cmp);
        Ok((passes[(passes.len() - 1) / 2] / answers.len() as f64, answers))
    }
}

fn named(question: &str) -> Option<Question> {
    Some(match question {
        "count" => count,
        "roots" => |engine, f, range| match f.is_ordinary() {
            true => Ok(split(engine.roots(f, range)?, Vec::len)),
            false => Ok(split(engine.interval_zeros(f, range)?, Vec::len)),
        },
        "locate" => |engine, f, range| Ok(split(engine.locate(f, range, 16)?, Vec::len)),
        "complex" => |engine, f, _| Ok(split(engine.complex_roots(f)?, Vec::len)),
        "disk" => |engine, f, _| Ok(split(engine.disk(f, 1)?, |roots| roots.inside().unwrap_or(0))),
        "half-plane" => {
            |engine, f, _| Ok(split(engine.half_plane(f)?, |roots| roots.left().unwrap_or(0)))
        }
        "definite" => |engine, f, _| {
            Ok(split(engine.definite(f)?, |verdict| matches!(verdict, Verdict::Same(_)).into()))
        },
        "enclose" => |engine, f, _| Ok(split(engine.enclose(f)?, Vec::len)),
        _ => return None,
    })
}

fn count(
    engine: &Engine,
    f: &IntervalPolynomial,
    range: &Range,
) -> zerocount::Result<(usize, Proof)> {
    Ok(split(engine.count(f, range)?, |&count| count))
}

fn split<T>(answer: Answer<T>, summary: fn(&T) -> usize) -> (usize, Proof) {
    (summary(answer.value()), answer.proof().clone())
}

/// One polynomial a line, the constant term first; a coefficient is `number` or `lower:upper`.
fn read_text(file: &str) -> Outcome<Vec<IntervalPolynomial>> {
    let polynomial = |line: &str| {
        IntervalPolynomial::new(line.split(' ').map(|c| c.split_once(':').unwrap_or((c, c))))
    };
    Ok(std::fs::read_to_string(file)?.lines().map(polynomial).collect::<Result<_, _>>()?)
}

/// Raw doubles, `width` pairs for each polynomial.
fn read_doubles(file: &str, width: usize) -> Outcome<Vec<IntervalPolynomial>> {
    let bytes = std::fs::read(file)?;
    let doubles: Vec<f64> = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect();
    let rows = doubles.as_chunks().0.chunks(width);
    Ok(rows.map(IntervalPolynomial::from_doubles).collect::<Result<_, _>>()?)
}
