// Threads that share out numbered jobs. They start on first use and end with the crew.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

class Crew {
 public:
  explicit Crew(int cores) : cores(cores) {}

  ~Crew() {
    {
      std::lock_guard lock(mutex);
      dismissed = true;
    }
    posted.notify_all();
    for (std::thread &helper : helpers) helper.join();
  }

  // Returns once all jobs have ended, and throws what any of them threw.
  void run(int count, bool worth_sharing, const std::function<void(int)> &each_job) {
    if (cores == 1 || !worth_sharing) {
      for (int index = 0; index < count; index++) each_job(index);
      return;
    }
    hire();
    std::unique_lock lock(mutex);
    job = &each_job, waiting = unfinished = count;
    posted.notify_all();
    work(lock);
    finished.wait(lock, [&] { return !unfinished; });
    if (failure) std::rethrow_exception(std::exchange(failure, nullptr));
  }

 private:
  void hire() {
    try {
      while (int(helpers.size()) + 1 < cores) helpers.emplace_back([this] { serve(); });
    } catch (const std::system_error &) {
      cores = helpers.size() + 1;  // the system allows no more
    }
  }

  void serve() {
    std::unique_lock lock(mutex);
    while (posted.wait(lock, [&] { return waiting || dismissed; }), !dismissed) work(lock);
  }

  void work(std::unique_lock<std::mutex> &lock) {
    while (waiting) {
      int index = --waiting;
      lock.unlock();
      std::exception_ptr thrown;
      try {
        (*job)(index);
      } catch (...) {
        thrown = std::current_exception();
      }
      lock.lock();
      if (thrown) failure = thrown;
      if (!--unfinished) finished.notify_one();
    }
  }

  int cores;
  std::vector<std::thread> helpers;
  std::mutex mutex;
  std::condition_variable posted, finished;
  const std::function<void(int)> *job = nullptr;
  int waiting = 0, unfinished = 0;
  bool dismissed = false;
  std::exception_ptr failure;
};
