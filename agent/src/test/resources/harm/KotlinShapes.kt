import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.resume
import kotlin.coroutines.startCoroutine
import kotlin.coroutines.suspendCoroutine

class KotlinShapes {
    private val guard = Any()
    private var count = 0

    fun block(lock: Any, body: Runnable) = synchronized(lock) { body.run() }

    @Synchronized
    fun method(lock: Any, body: Runnable): Long {
        body.run()
        return count.toLong()
    }

    fun nested(lock: Any, body: Runnable): Int {
        synchronized(this) {
            synchronized(lock) {
                body.run()
                return count
            }
        }
    }

    @Synchronized
    fun catching(lock: Any, body: Runnable): Int {
        try {
            synchronized(lock) {
                try {
                    body.run()
                    return 1
                } catch (unexpected: IllegalArgumentException) {
                    return 2
                } finally {
                    count++
                }
            }
        } finally {
            synchronized(guard) { count++ }
        }
    }

    fun spilled(lock: Any, body: Runnable): Any =
        StringBuffer(synchronized(lock) { body.run(); "spilled" })

    fun coroutine(lock: Any, body: Runnable) {
        var outcome: Result<Any>? = null
        suspend { suspending(lock, body) }.startCoroutine(Continuation(EmptyCoroutineContext) { outcome = it })
        outcome!!.getOrThrow()
    }

    private suspend fun suspending(lock: Any, body: Runnable): Any {
        val table = java.util.Hashtable<String, String>(pause())
        synchronized(lock) { body.run() }
        return listOf(table, java.util.concurrent.locks.ReentrantLock(pause() > 0))
    }

    private suspend fun pause(): Int = suspendCoroutine { it.resume(1) }

    companion object {
        @JvmStatic
        fun staticMethod(lock: Any, body: Runnable) = synchronized(KotlinShapes::class.java) { body.run() }
    }
}
