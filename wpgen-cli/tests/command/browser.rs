//! The report in headless Chromium, driven by the DevTools protocol over a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::run::{Desk, wpgen};

/// How long the browser may take to answer, on a busy machine.
const ANSWER_TIME: Duration = Duration::from_secs(120);
/// How long a page may take to react.
const REACTION_TIME: Duration = Duration::from_secs(5);

/// Chromium takes its commands on descriptor 3 and answers on 4. As root it cannot use its sandbox.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
    exec "${WPGEN_CHROMIUM:-chromium}" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

const FLAGS: [&str; 10] = [
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1200,700",
    "--disable-gpu",
    "--no-first-run",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
];

/// `Err` says what a reader of the page would have found wrong.
type Verdict = Result<(), String>;

struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Option<Value>,
    calls: u64,
    /// What the console has shown as errors.
    errors: Vec<String>,
    desk: Desk,
}

impl Browser {
    fn start() -> Browser {
        let desk = Desk::new("");
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", desk.path("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap()).split(0);
        let (sender, messages) = channel();
        thread::spawn(move || {
            let parse = |bytes: Vec<u8>| serde_json::from_slice(&bytes).unwrap();
            answers.map_while(Result::ok).map(parse).try_for_each(|message| sender.send(message))
        });
        let mut browser =
            Browser { process, messages, session: None, calls: 0, errors: Vec::new(), desk };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for method in ["Page.enable", "Runtime.enable", "Log.enable"] {
            browser.call(method, json!({}));
        }
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let id = self.calls;
        let mut request = json!({ "id": id, "method": method, "params": parameters });
        self.session.iter().for_each(|session| request["sessionId"] = session.clone());
        write!(self.process.stdin.as_mut().unwrap(), "{request}\0").expect("Chromium should run");
        let mut answer = self.wait_for(|message| message["id"] == id);
        assert!(answer["error"].is_null(), "{request}: {answer}");
        answer["result"].take()
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(ANSWER_TIME).expect("Chromium should answer");
            let details = &message["params"];
            if message["method"] == "Runtime.exceptionThrown"
                || message["method"] == "Runtime.consoleAPICalled" && details["type"] == "error"
                || message["method"] == "Log.entryAdded" && details["entry"]["level"] == "error"
            {
                self.errors.push(details.to_string());
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    fn open(&mut self, page: &str, fragment: &str) {
        self.errors.clear();
        let name = format!("{}.html", self.calls);
        self.desk.write(&name, page);
        let url = format!("file://{}{fragment}", self.desk.path(&name).display());
        self.call("Page.navigate", json!({ "url": url }));
        let loaded =
            format!("location.href.includes('{name}') && document.readyState == 'complete'");
        self.expect_within(ANSWER_TIME, "the page loads", &loaded).unwrap();
    }

    /// In `script`, `$` finds an element and `shown` lists the ids of those that can be seen.
    fn evaluate(&mut self, script: &str) -> Value {
        let expression = format!(
            "{{ const $ = it => document.querySelector(it);
                const shown = it => [...document.querySelectorAll(it)]
                    .filter(it => it.checkVisibility()).map(it => it.id).join(' ');
                {script} }}"
        );
        let parameters =
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        self.call("Runtime.evaluate", parameters)["result"]["value"].take()
    }

    fn expect(&mut self, what: &str, condition: &str) -> Verdict {
        self.expect_within(REACTION_TIME, what, condition)
    }

    fn expect_within(&mut self, time: Duration, what: &str, condition: &str) -> Verdict {
        let start = Instant::now();
        loop {
            let is_last_try = start.elapsed() > time;
            if self.evaluate(condition) == true {
                return Ok(());
            } else if is_last_try {
                return Err(format!("not so: {what}"));
            }
            thread::sleep(Duration::from_millis(50));
        }
    }

    /// With the mouse, so it misses an element that another one covers.
    fn click(&mut self, selector: &str) {
        // The page lays out its parts as they come into view, so an element moves for some frames after a scroll.
        let place = self.evaluate(&format!(
            "const it = $(`{selector}`);
             const frame = () => new Promise(done => {{ requestAnimationFrame(done); setTimeout(done, 2000) }});
             const centre = () => {{
                 const box = it.getBoundingClientRect();
                 return [box.x + box.width / 2, box.y + box.height / 2];
             }};
             (async () => {{
                 for (let still = 0, frames = 0; still < 3 && frames < 100; frames++) {{
                     if (still == 0) it.scrollIntoView({{ block: 'center' }});
                     const before = centre().join();
                     await frame();
                     still = centre().join() == before ? still + 1 : 0;
                 }}
                 return centre();
             }})()"
        ));
        assert!(place.is_array(), "the page has no {selector}");
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": place[0], "y": place[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Clicks the link to `id` inside `parent`.
    fn follow(&mut self, parent: &str, id: &str) -> Verdict {
        self.click(&format!("{parent} a[*|href='#{id}']"));
        self.expect_in_view(id)
    }

    fn expect_in_view(&mut self, id: &str) -> Verdict {
        let condition = format!(
            "const top = $(':target').getBoundingClientRect().top;
             shown(':target') == '{id}' && top >= $('nav').offsetHeight - 1 && top < innerHeight"
        );
        self.expect(&format!("the link leads to #{id}"), &condition)
    }

    fn search(&mut self, text: &str) {
        self.click("nav input");
        self.evaluate("$('nav input').select()");
        self.call("Input.insertText", json!({ "text": text }));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // With its pipe closed, Chromium ends its own processes and exits.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(REACTION_TIME).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Uses the report on `samples/expression.g` as a reader would.
fn read_report(browser: &mut Browser, page: &str) -> Verdict {
    browser.open(page, "");
    browser.follow("nav", "terminals")?;
    browser.follow("#t3", "r5")?;
    browser.click("#s4 summary");
    browser.expect("a click folds a state", "!$('#s4').open")?;
    browser.follow("#r5", "s4")?;
    browser.expect("a link unfolds its state", "$('#s4').open")?;
    browser.follow("#n0 svg", "n1")?;

    browser.search("ID");
    browser.expect(
        "the search leaves only what matches",
        "shown('article, tr.entry') == 't3' && shown('#s4, #s0, #sets') == 's4'",
    )?;
    browser.follow("#t3", "r5")?;
    browser.expect(
        "a link to something hidden ends the search",
        "$('nav input').value == '' && shown('article') == 'n0 n1 n2'",
    )?;

    match browser.errors.first() {
        Some(error) => Err(format!("the console has an error: {error}")),
        None => Ok(()),
    }
}

#[test]
#[ignore = "needs Chromium"]
fn links_and_search_work_and_the_console_has_no_error() {
    let page = wpgen("report expression.g").exits(0);
    let mut browser = Browser::start();
    assert_eq!(read_report(&mut browser, &page), Ok(()));

    browser.open(&wpgen("report ambiguous.g").exits(0), "#s3");
    browser.expect_in_view("s3").unwrap();
    assert_eq!(browser.errors, [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_broken_page_is_noticed() {
    let page = wpgen("report expression.g").exits(0);
    let mut browser = Browser::start();
    let faults = [
        (" id=\"r5\"", "", "the link leads to #r5"),
        ("addEventListener(\"input\"", "addEventListener(\"never\"", "the search"),
        ("</script>", "undefinedFunction();</script>", "undefinedFunction"),
        ("</script>", "console.error('logged');</script>", "logged"),
        ("</main>", "<img src=\"absent.png\"></main>", "absent.png"),
    ];
    for (good, bad, symptom) in faults {
        let found = read_report(&mut browser, &page.replacen(good, bad, 1)).unwrap_err();
        assert!(found.contains(symptom), "{bad}: {found}");
    }
}
