import groovy.transform.CompileStatic

class GroovyBase {
    GroovyBase(lock, body) {}
}

/** Its spread call of the constructor above becomes a switch, whose last branch comes after that call. */
class GroovyChild extends GroovyBase {
    GroovyChild(List arguments) {
        super(*arguments)
        synchronized (arguments[0]) {
            arguments[1].run()
        }
    }

    synchronized void touch() {}
}

class GroovyShapes {
    private final guard = new Object()
    private int count

    void block(Object lock, Runnable body) {
        synchronized (lock) {
            body.run()
        }
    }

    synchronized long method(Object lock, Runnable body) {
        body.run()
        count
    }

    static synchronized staticMethod(Object lock, Runnable body) {
        body.run()
    }

    def nested(Object lock, Runnable body) {
        synchronized (this) {
            synchronized (lock) {
                body.run()
                return count
            }
        }
    }

    @CompileStatic
    void loop(Object lock, Runnable body) {
        for (int i = 0; i < 4; i++) {
            synchronized (lock) {
                body.run()
                if (i == 0) continue
                if (i == 2) break
            }
        }
    }

    synchronized int catching(Object lock, Runnable body) {
        try {
            synchronized (lock) {
                try {
                    body.run()
                    return 1
                } catch (IllegalArgumentException unexpected) {
                    return 2
                } finally {
                    count++
                }
            }
        } finally {
            synchronized (guard) {
                count++
            }
        }
    }

    void closure(Object lock, Runnable body) {
        [lock].each { synchronized (it) { body.run() } }
    }

    def constructor(Object lock, Runnable body) {
        new GroovyChild([lock, body])
    }
}
